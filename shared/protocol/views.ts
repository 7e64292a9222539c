import { z } from 'zod';
import { FORMAT_NAMES } from '../formats';
import { Settings } from '../settings';
import { Cut, FollowRules, NameSource, ProblemShape, Progress, SourceQuality, VideoId } from '../tracks';
import { Note } from '../warnings';

export const JobState = z.enum([
  'waiting',
  'working',
  'saved',
  'upgraded',
  'skipped',
  'planned',
  'failed',
  'cancelled',
]);
export type JobState = z.infer<typeof JobState>;

export const JobView = z.object({
  row: z.literal('job'),
  runId: z.string(),
  inList: z.boolean(),
  key: z.string(),
  videoId: VideoId.nullable(),
  title: z.string(),
  state: JobState,
  progress: Progress.optional(),
  path: z.string().optional(),
  source: SourceQuality.optional(),
  problem: ProblemShape.optional(),
  warnings: z.array(z.string()),
  notes: z.array(Note).optional(),
});
export type JobView = z.infer<typeof JobView>;

export const RunView = z.object({
  row: z.literal('run'),
  runId: z.string(),
  title: z.string(),
  isList: z.boolean(),
  state: z.enum(['listing', 'confirm', 'active', 'done']),
  createdAt: z.number(),
  total: z.number(),
  saved: z.number(),
  skipped: z.number(),
  failed: z.number(),
  cancelled: z.number(),
  estimateSeconds: z.number(),
  /** It has songs that are known only by name. */
  isImport: z.boolean().optional(),
  /** While those are searched for. */
  search: z.object({ done: z.number(), total: z.number(), secondsLeft: z.number() }).optional(),
  /** While it waits for a yes: the lists that it would then follow, and their folders if outside the music folder. */
  follows: z.array(z.object({ title: z.string(), outsideFolder: z.string().optional() })).optional(),
  /** Some of its videos failed only because the tab would have used the account. */
  needsSignedInTab: z.boolean().optional(),
  /** Those of the `skipped` that are not in the library, such as private videos. */
  unavailable: z.number().optional(),
  /** It was cancelled, and `resume-run` would go on with it. */
  canResume: z.boolean().optional(),
  /** How many of its list's tracks the user left unticked. They are not in `total`. */
  unchosen: z.number().optional(),
  /** The first failure, for a summary that has room for only one. */
  problem: ProblemShape.optional(),
  /** The first few of a list. */
  failures: z.array(z.object({ title: z.string(), problem: ProblemShape })).optional(),
});
export type RunView = z.infer<typeof RunView>;

/** What a list's first page says of it. */
export const ListSize = z.object({ title: z.string().optional(), count: z.number().optional() });
export type ListSize = z.infer<typeof ListSize>;

export const FollowView = z.object({
  row: z.literal('follow'),
  link: z.string(),
  title: z.string(),
  coverVideoId: VideoId.optional(),
  rules: FollowRules,
  checkedAt: z.number().optional(),
  problem: ProblemShape.optional(),
});
export type FollowView = z.infer<typeof FollowView>;

export const Row = z.discriminatedUnion('row', [JobView, RunView, FollowView]);
export type Row = z.infer<typeof Row>;

export const ListName = z.enum(['queue', 'history', 'follows']);
export type ListName = z.infer<typeof ListName>;

export const Summary = z.object({
  pending: z.number(),
  /** A pause without a problem is the user's own. */
  pause: z.object({ problem: ProblemShape.optional(), until: z.number().optional() }).optional(),
});
export type Summary = z.infer<typeof Summary>;

export const Check = z.object({
  name: z.string(),
  state: z.enum(['ok', 'warning', 'skipped', 'limited', 'broken']),
  detail: z.string(),
});
export type Check = z.infer<typeof Check>;

export const Diagnosis = z.object({
  verdict: z.enum(['ok', 'limited', 'broken']),
  checks: z.array(Check),
  /** Why no way to the audio works. */
  problem: ProblemShape.optional(),
  report: z.string(),
});
export type Diagnosis = z.infer<typeof Diagnosis>;

export const NewerRelease = z.object({ version: z.string(), page: z.url({ protocol: /^https$/ }) });
export type NewerRelease = z.infer<typeof NewerRelease>;

export const Status = z.object({ version: z.string(), settings: Settings, checks: z.array(Check) });
export type Status = z.infer<typeof Status>;

export const FolderListing = z.object({
  path: z.string(),
  parent: z.string().optional(),
  folders: z.array(z.object({ name: z.string(), path: z.string() })),
  truncated: z.boolean(),
});
export type FolderListing = z.infer<typeof FolderListing>;

export const SavedTrack = z.object({
  path: z.string(),
  artist: z.string(),
  title: z.string(),
  album: z.string(),
  kbps: z.number(),
  format: z.enum(FORMAT_NAMES).optional(),
});
export type SavedTrack = z.infer<typeof SavedTrack>;

export const Preview = z.object({
  videoId: VideoId.optional(),
  artist: z.string(),
  mainArtist: z.string(),
  title: z.string(),
  album: z.string(),
  year: z.number().optional(),
  seconds: z.number(),
  kbps: z.number(),
  chapters: z.number(),
  /** What a split into those chapters would make. */
  split: z
    .object({ album: z.string(), tracks: z.array(z.object({ title: z.string(), start: z.number() })) })
    .optional(),
  pathPattern: z.string(),
  albumArtist: z.string().optional(),
  date: z.string().optional(),
  track: z.number().optional(),
  namesFrom: NameSource.optional().catch(undefined),
  artUrl: z.string().optional(),
  format: z.enum(FORMAT_NAMES).optional(),
  /** Present when the album has another recording than the video's. */
  recording: z.object({ seconds: z.number().optional(), isWanted: z.boolean() }).optional(),
  lyrics: z.enum(['plain', 'timed']).optional(),
  cuts: z.array(Cut).optional(),
});
export type Preview = z.infer<typeof Preview>;

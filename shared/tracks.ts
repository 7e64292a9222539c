import { z } from 'zod';
import { ERRORS, type ErrorCode, type Problem } from './errors';
import { MAX_LINK_LENGTH, VIDEO_ID } from './links';

export const VideoId = z.string().regex(VIDEO_ID);
export const Link = z.string().max(MAX_LINK_LENGTH);
export const Name = z.string().trim().min(1).max(300);

/** A code from a newer release still shows its message. */
export const ProblemShape: z.ZodType<Problem> = z.object({
  code: z.enum(Object.keys(ERRORS) as ErrorCode[]).catch('internal'),
  message: z.string(),
});

export const SourceQuality = z.object({ itag: z.number(), kbps: z.number(), bytes: z.number().optional() });
export type SourceQuality = z.infer<typeof SourceQuality>;

/** What became of one track: a line of `--json`. */
export const TrackResult = z.object({
  videoId: VideoId.nullable(),
  link: z.string().optional(),
  status: z.enum(['saved', 'upgraded', 'skipped', 'planned', 'failed']),
  artist: z.string().optional(),
  title: z.string().optional(),
  album: z.string().optional(),
  year: z.number().optional(),
  path: z.string().optional(),
  source: SourceQuality.optional(),
  warnings: z.array(z.string()).optional(),
  /** Why a list's item was skipped, when it is not already in the library. */
  reason: ProblemShape.optional(),
  error: ProblemShape.optional(),
});
export type TrackResult = z.infer<typeof TrackResult>;

/** A video as a list's page shows it. */
export const ListItem = z.object({
  videoId: VideoId,
  title: z.string(),
  channel: z.string().optional(),
  seconds: z.number().optional(),
  isShort: z.boolean().optional(),
  /** The link's own video, standing in for a list that could not be opened. */
  isWithoutList: z.boolean().optional(),
  /** Set when the list itself says that the video is private, deleted or for members. */
  refusal: ProblemShape.optional(),
  album: z
    .object({
      name: z.string().optional(),
      artist: z.string().optional(),
      year: z.number().optional(),
      track: z.number(),
      trackCount: z.number(),
    })
    .optional(),
});
export type ListItem = z.infer<typeof ListItem>;

export const SaveOptions = z.strictObject({
  noPlaylist: z.boolean().optional(),
  upgrade: z.boolean().optional(),
  from: z.number().min(0).optional(),
  to: z.number().positive().optional(),
  splitChapters: z.boolean().optional(),
  artist: Name.optional(),
  title: Name.optional(),
  album: Name.optional(),
});
export type SaveOptions = z.infer<typeof SaveOptions>;

export const Progress = z.object({
  phase: z.enum(['starting', 'pacing', 'budget', 'ad', 'pulling', 'downloading', 'converting']),
  fraction: z.number().optional(),
  bytesPerSecond: z.number().optional(),
  secondsLeft: z.number().optional(),
  /** When a wait ends, in milliseconds since 1970. */
  until: z.number().optional(),
});
export type Progress = z.infer<typeof Progress>;

export const FollowRules = z.strictObject({
  onlyNew: z.boolean().optional(),
  folder: z.string().min(1).max(4096).optional(),
  minSeconds: z.number().min(0).optional(),
  maxSeconds: z.number().positive().optional(),
  exclude: z.array(Name).max(100).optional(),
  noShorts: z.boolean().optional(),
});
export type FollowRules = z.infer<typeof FollowRules>;

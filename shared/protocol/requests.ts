import { z } from 'zod';
import { FoundSong } from '../catalogue';
import { problem } from '../errors';
import { Name } from '../fields';
import { FORMAT_NAMES } from '../formats';
import { MAX_EXPORT_BYTES, MAX_PLAYLISTS } from '../selection-limit';
import { BrowserSettingsChange, describeIssues, Settings } from '../settings';
import { FollowRules, Link, SaveOptions, VideoId } from '../tracks';
import { Warnings } from '../warnings';
import { Choice, Choices, MAX_CHOICES } from './choices';
import { LIBRARY_REQUESTS } from './library-requests';
import type { Outcome } from './messages';
import { MusicQuery, MusicResults } from './search';
import { TidyView } from './tidy';
import { TRANSFER_REQUESTS } from './transfers';
import {
  Diagnosis,
  FolderListing,
  FollowView,
  JobView,
  ListName,
  ListSize,
  NewerRelease,
  Preview,
  Row,
  RunView,
  SavedTrack,
  Status,
  Summary,
} from './views';

export const MAX_ROWS = 100;
const MAX_SELECTION_CHARACTERS = Math.ceil(MAX_EXPORT_BYTES / 3) * 4;

const Nothing = z.object({});
const OneVideo = z.strictObject({ videoId: VideoId });
const AskAbove = z.int().min(0).max(100).optional();
const OneLink = z.strictObject({ link: Link });
const OneRun = z.strictObject({ runId: z.string().max(100) });
const RunOrJob = z.strictObject({ runId: z.string().max(100).optional(), key: z.string().max(100).optional() });
const FollowRequest = z.strictObject({ link: Link, rules: FollowRules.optional() });
const Started = z.object({ runId: z.string() });

/** Everything the extension may ask of the host. */
export const REQUESTS = {
  hello: { params: Nothing, result: z.object({ version: z.string() }) },
  status: { params: Nothing, result: Status },
  warm: { params: Nothing, result: Nothing },
  lookup: {
    params: OneVideo,
    result: z.object({
      saved: SavedTrack.optional(),
      job: JobView.optional(),
      summary: Summary,
      format: z.enum(FORMAT_NAMES).optional(),
      /** The library has no other track of ours. */
      isFirst: z.boolean().optional(),
    }),
  },
  preview: { params: OneVideo, result: Preview },
  save: {
    params: OneLink.extend({
      options: SaveOptions.optional(),
      choose: z.boolean().optional(),
      askAbove: AskAbove,
    }),
    result: Started,
  },
  'list-size': { params: OneLink, result: ListSize },
  'list-run': { params: OneLink, result: z.object({ run: RunView.optional() }) },
  retag: {
    params: z.strictObject({ videoId: VideoId, artist: Name, title: Name, album: Name }),
    result: SavedTrack.extend({ changeId: z.string().optional(), ...Warnings }),
  },
  reveal: { params: z.strictObject({ videoId: VideoId, ...RunOrJob.shape }), result: Nothing },
  rows: {
    params: z.strictObject({
      list: ListName,
      offset: z.int().min(0),
      limit: z.int().min(0).max(MAX_ROWS),
      foldsCancelled: z.boolean().optional(),
    }),
    result: z.object({ total: z.number(), rows: z.array(Row), summary: Summary }),
  },
  run: { params: OneRun, result: z.object({ run: RunView.optional() }) },
  choices: {
    params: OneRun.extend({ offset: z.int().min(0), limit: z.int().min(0).max(MAX_CHOICES) }),
    result: Choices,
  },
  'search-music': { params: MusicQuery, result: MusicResults },
  'save-song': { params: z.strictObject({ song: FoundSong }), result: Started },
  'choose-lists': { params: OneRun.extend({ sources: z.array(z.int()).max(MAX_PLAYLISTS) }), result: Nothing },
  'pick-song': { params: OneRun.extend({ key: z.string().max(100), song: FoundSong }), result: Choice },
  // A script may pass an import's whole answer on, with its warnings.
  confirm: {
    params: OneRun.extend({ videoIds: z.array(VideoId).max(100_000).optional(), ...Warnings }),
    result: Nothing,
  },
  cancel: { params: RunOrJob, result: Nothing },
  retry: { params: RunOrJob, result: Nothing },
  'resume-run': { params: OneRun, result: Nothing },
  'allow-signed-in-tab': { params: OneRun, result: Nothing },
  pause: { params: Nothing, result: Nothing },
  resume: { params: Nothing, result: Nothing },
  'clear-history': { params: Nothing, result: Nothing },
  'upgrade-library': { params: Nothing, result: z.object({ tracks: z.number() }) },
  tidy: { params: z.strictObject({ offset: z.int().min(0), limit: z.int().min(0).max(MAX_ROWS) }), result: TidyView },
  'plan-tidy': { params: Nothing, result: Nothing },
  'apply-tidy': {
    params: z.strictObject({
      acceptOffers: z.union([z.literal('all'), z.array(z.string().max(4096)).max(100_000)]),
      planId: z.string().max(64).optional(),
    }),
    result: Nothing,
  },
  'stop-tidy': { params: Nothing, result: Nothing },
  'undo-tidy': { params: Nothing, result: Nothing },
  ...LIBRARY_REQUESTS,
  ...TRANSFER_REQUESTS,
  format: { params: Nothing, result: Settings.pick({ format: true }) },
  'change-settings': { params: BrowserSettingsChange, result: Settings },
  'browse-folders': { params: z.strictObject({ path: z.string().max(4096) }), result: FolderListing },
  'import-selection': {
    params: z.strictObject({
      base64: z.string().max(MAX_SELECTION_CHARACTERS),
      fileName: Name.optional(),
      askAbove: AskAbove,
    }),
    result: Started.extend(Warnings),
  },
  'export-selection': {
    params: z.strictObject({ offset: z.int().min(0) }),
    result: z.object({ text: z.string(), more: z.boolean(), ...Warnings }),
  },
  follow: { params: FollowRequest, result: FollowView },
  unfollow: { params: OneLink, result: Nothing },
  'preview-follow': { params: FollowRequest, result: z.object({ total: z.number(), titles: z.array(z.string()) }) },
  'check-follows': {
    params: z.strictObject({ link: Link.optional() }),
    result: z.object({ nextCheckAt: z.number().optional() }),
  },
  'get-yt-dlp': { params: Nothing, result: z.object({ version: z.string() }) },
  'newer-release': { params: Nothing, result: z.object({ newer: NewerRelease.optional() }) },
  doctor: { params: z.strictObject({ openVideoId: VideoId.optional() }), result: Diagnosis },
} as const;

export type RequestName = keyof typeof REQUESTS;
export type Params<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]['params']>;
export type Result<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]['result']>;

/** The background checks a request before it passes it on, and the host checks it again. */
export function parseParams<Name extends RequestName>(name: Name, params: unknown): Outcome<Params<Name>> {
  const parsed = REQUESTS[name].params.safeParse(params);
  if (parsed.success) return { result: parsed.data as Params<Name> };
  return {
    error: problem(name === 'change-settings' ? 'settings.invalid' : 'request.invalid', describeIssues(parsed.error)),
  };
}

export function isRequestName(name: string): name is RequestName {
  return Object.hasOwn(REQUESTS, name);
}

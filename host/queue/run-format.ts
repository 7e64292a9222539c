import { z } from 'zod';
import { FoundSong } from '../../shared/catalogue';
import {
  FollowRules,
  Link,
  ListItem,
  ProblemShape,
  RestoredTrack,
  SaveOptions,
  TrackResult,
  VideoId,
} from '../../shared/tracks';
import { ListRow, SearchedRow } from './songs/format';

export const FollowToStart = z.object({
  givenLink: Link.optional(),
  title: z.string(),
  coverVideoId: VideoId.optional(),
  rules: FollowRules,
  done: z.array(z.string()),
  before: z.array(z.string()),
  /** Its own folder, when that is outside the music folder. The user is always asked about it. */
  outsideFolder: z.string().optional(),
});
export type FollowToStart = z.infer<typeof FollowToStart>;

/** One thing that the user asked for: a link or a list of songs, with what to do with it and where. */
export const LinkRequest = z.object({
  link: Link,
  options: SaveOptions.optional(),
  /** The library; absent means the music folder of the settings. */
  folder: z.string().optional(),
  subfolders: z.array(z.string()).optional(),
  /** Only what is new in a followed list. */
  isFollow: z.boolean().optional(),
  /** From an export: these very files of the video. */
  restore: z.array(RestoredTrack).optional(),
  /** Of those files, only the ones that are there are looked at, for better audio. */
  onlyUpgrades: z.boolean().optional(),
  /** From an export: nothing is saved now, and the list is followed once the run has the user's yes. */
  follow: FollowToStart.optional(),
  /** Nothing is saved, and the list's playlist file is written from what the library has. */
  onlyPlaylistFile: z.boolean().optional(),
  /** The search's row that the link is. */
  song: FoundSong.optional(),
  /** A list from a file, or one song's name. `link` is then only what it is called. */
  rows: z.array(ListRow).optional(),
  /** Its one row was asked for by itself, and is saved as a single video is. */
  isAlone: z.boolean().optional(),
  /** Set when the rows get a playlist file. */
  playlistId: z.string().optional(),
  /** A fault that was found before the link was tried, such as a mistake in a selection file. */
  problem: ProblemShape.optional(),
  /** Where in a selection file the link stands. */
  line: z.number().optional(),
});
export type LinkRequest = z.infer<typeof LinkRequest>;

export const RunHeader = z.object({
  /** 2 when a source has rows, which an earlier release would take for a bad link. */
  version: z.literal([1, 2]),
  id: z.string().regex(/^[\w-]+$/),
  title: z.string().optional(),
  createdAt: z.number(),
  /** Whether a long list waits for the user's yes. */
  asksFirst: z.boolean(),
  askAbove: z.int().optional(),
  /** Whether any list waits for the user to choose from it. */
  chooses: z.boolean().optional(),
  /** Whether the user first says which of its lists are to be searched for. */
  choosesLists: z.boolean().optional(),
  sources: z.array(LinkRequest),
});
export type RunHeader = z.infer<typeof RunHeader>;

/** A run is its header plus these, in order. Its journal holds one on each line. */
export const RunEvent = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('found'),
    source: z.int(),
    title: z.string().optional(),
    statedCount: z.number().optional(),
    items: z.array(ListItem),
    /** Not to be saved now, though the list's playlist file names those that are in the library. */
    passedOver: z.array(ListItem).optional(),
  }),
  z.object({
    type: z.literal('listed'),
    source: z.int(),
    order: z.array(z.string()),
    problem: ProblemShape.optional(),
  }),
  z.object({ type: z.literal('chose-lists'), sources: z.array(z.int()) }),
  z.object({ type: z.literal('searched'), source: z.int(), rows: z.array(SearchedRow) }),
  z.object({ type: z.literal('confirmed'), only: z.array(z.string()).optional() }),
  z.object({ type: z.literal('done'), key: z.string(), title: z.string().optional(), results: z.array(TrackResult) }),
  z.object({ type: z.literal('cancelled'), key: z.string().optional() }),
  z.object({ type: z.literal('resumed') }),
  z.object({ type: z.literal('allowed-signed-in-tab') }),
  z.object({ type: z.literal('retried'), key: z.string().optional() }),
]);
export type RunEvent = z.infer<typeof RunEvent>;

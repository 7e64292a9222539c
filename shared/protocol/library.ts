import { z } from 'zod';
import { Name } from '../fields';
import { ProblemShape, VideoId } from '../tracks';

export const MAX_TRACKS = 100;
export const MAX_SEARCH_LENGTH = 200;
export const TRACK_ORDERS = ['newest', 'artist', 'title', 'album'] as const;
export type TrackOrder = (typeof TRACK_ORDERS)[number];

export const TrackPath = z.string().max(4096);

export const LibraryQuery = z.strictObject({
  text: z.string().max(MAX_SEARCH_LENGTH),
  order: z.enum(TRACK_ORDERS),
  onlyGuesses: z.boolean(),
  offset: z.int().min(0),
  limit: z.int().min(0).max(MAX_TRACKS),
});
export type LibraryQuery = z.infer<typeof LibraryQuery>;

export const LibraryTrack = z.object({
  path: z.string(),
  artist: z.string(),
  title: z.string(),
  album: z.string(),
  /** Absent for a file from another tool, which is never changed. */
  videoId: VideoId.optional(),
  part: z.enum(['clip', 'chapter']).optional(),
  isGuess: z.boolean(),
});
export type LibraryTrack = z.infer<typeof LibraryTrack>;

export const LibraryPage = z.object({
  /** The tracks that match. */
  total: z.number(),
  rows: z.array(LibraryTrack),
  /** Of the whole library, whatever was searched for. */
  counts: z.object({ tracks: z.number(), guesses: z.number() }),
});
export type LibraryPage = z.infer<typeof LibraryPage>;

/** An empty one says that the names are right. */
export const TrackCorrection = z.strictObject({
  artist: Name.optional(),
  title: Name.optional(),
  album: Name.optional(),
  swap: z.boolean().optional(),
});
export type TrackCorrection = z.infer<typeof TrackCorrection>;

export const Corrected = z.object({ failures: z.array(z.object({ path: z.string(), problem: ProblemShape })) });
export type Corrected = z.infer<typeof Corrected>;

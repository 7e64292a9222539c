import { z } from 'zod';
import { Doubt } from '../doubts';
import { CORRECTABLE_FIELDS, declarationOf, fieldShape, LISTED_FIELDS, MAX_NUMBER, Name } from '../fields';
import { ProblemShape, VideoId } from '../tracks';
import { Warnings } from '../warnings';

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
  ...fieldShape(LISTED_FIELDS, { name: z.string(), number: z.number() }),
  artist: z.string(),
  title: z.string(),
  album: z.string(),
  /** Absent for a file from another tool, which is never changed. */
  videoId: VideoId.optional(),
  part: z.enum(['clip', 'chapter']).optional(),
  isGuess: z.boolean(),
  /** Why it is a guess. */
  doubt: Doubt.optional().catch(undefined),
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

export const MAX_COVER_BYTES = 500_000;
export const MAX_LYRICS_LENGTH = 50_000;
const REQUIRED_FIELDS = CORRECTABLE_FIELDS.filter((field) => declarationOf(field).isRequired);

/** An empty one says that the names are right. Null removes a field that a track can do without. */
export const TrackCorrection = z
  .strictObject({
    ...fieldShape(CORRECTABLE_FIELDS, {
      name: Name.nullable(),
      number: z.int().min(1).max(MAX_NUMBER).nullable(),
      text: z.string().max(MAX_LYRICS_LENGTH).nullable(),
      /** A JPEG. */
      picture: z
        .base64()
        .max(Math.ceil(MAX_COVER_BYTES / 3) * 4)
        .nullable(),
    }),
    swap: z.boolean().optional(),
  })
  .refine(
    (correction) => REQUIRED_FIELDS.every((field) => correction[field] !== null),
    'Artist, title, album and album artist cannot be removed',
  );
export type TrackCorrection = z.infer<typeof TrackCorrection>;

export const Corrected = z.object({
  failures: z.array(z.object({ path: z.string(), problem: ProblemShape })),
  ...Warnings,
});
export type Corrected = z.infer<typeof Corrected>;

/** A track in the bin, and the step whose undo brings it back. */
export const RemovedTrack = z.object({
  changeId: z.string(),
  stepId: z.string(),
  artist: z.string(),
  title: z.string(),
  keptUntil: z.number(),
});
export type RemovedTrack = z.infer<typeof RemovedTrack>;

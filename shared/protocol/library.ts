import { z } from 'zod';
import { Doubt } from '../doubts';
import { CORRECTABLE_FIELDS, declarationOf, fieldShape, LISTED_FIELDS, MAX_NUMBER, Name } from '../fields';
import { ProblemShape, VideoId } from '../tracks';
import { Warnings } from '../warnings';
import { TidyResult } from './tidy';

export const MAX_TRACKS = 100;
export const MAX_SEARCH_LENGTH = 200;
export const TRACK_ORDERS = ['newest', 'artist', 'title', 'album'] as const;
export type TrackOrder = (typeof TRACK_ORDERS)[number];

export const TrackPath = z.string().max(4096);

/** A page of the rows that have some words. */
export const PageQuery = z.strictObject({
  text: z.string().max(MAX_SEARCH_LENGTH),
  offset: z.int().min(0),
  limit: z.int().min(0).max(MAX_TRACKS),
});

export const ScopeKey = z.string().max(4096);
const scope = <Kind extends string>(kind: Kind): z.ZodObject<{ kind: z.ZodLiteral<Kind>; key: z.ZodString }> =>
  z.object({ kind: z.literal(kind), key: ScopeKey });
/** Some of the library's tracks, in an order of their own. The key is that of a row, or a video's or a run's id. */
export const TrackScope = z.discriminatedUnion('kind', [
  scope('album'),
  scope('playlist'),
  scope('video'),
  scope('run'),
]);
export type TrackScope = z.infer<typeof TrackScope>;

export const LibraryQuery = PageQuery.extend({
  order: z.enum(TRACK_ORDERS),
  onlyGuesses: z.boolean(),
  within: TrackScope.optional(),
});
export type LibraryQuery = z.infer<typeof LibraryQuery>;

/** The file whose cover is shown. Its time tells when a cover that was read is out of date. */
export const CoverSource = z.object({ path: z.string(), modifiedAt: z.number() });
export type CoverSource = z.infer<typeof CoverSource>;

export const LibraryTrack = CoverSource.extend({
  ...fieldShape(LISTED_FIELDS, { name: z.string(), number: z.number() }),
  artist: z.string(),
  title: z.string(),
  album: z.string(),
  /** Absent for a file from another tool, which is never changed. */
  videoId: VideoId.optional(),
  /** Stays the same when a correction moves the file. */
  audioId: z.string().optional(),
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

export const LibraryPlaylist = z.object({
  key: z.string(),
  name: z.string(),
  tracks: z.number(),
  cover: CoverSource.optional(),
});
export type LibraryPlaylist = z.infer<typeof LibraryPlaylist>;

export const LibraryAlbum = LibraryPlaylist.extend({
  artist: z.string(),
  year: z.number().optional(),
  /** By the count of tracks that its files state. */
  missing: z.number(),
});
export type LibraryAlbum = z.infer<typeof LibraryAlbum>;

export const ListedTrack = z.object({
  title: z.string(),
  track: z.number(),
  /** In the album's list, as `items` of a save counts. */
  position: z.number(),
  refusal: ProblemShape.optional(),
});
export type ListedTrack = z.infer<typeof ListedTrack>;

export const AlbumListing = z.object({ link: z.string(), tracks: z.array(ListedTrack) });
export type AlbumListing = z.infer<typeof AlbumListing>;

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
  /** How many files were not already as wanted. */
  changed: z.number(),
  ...Warnings,
});
export type Corrected = z.infer<typeof Corrected>;

export const UndoQuery = z.strictObject({
  changeId: z.uuid(),
  /** Only this one of its steps. */
  stepId: z.string().max(4096).optional(),
  skip: z.int().min(0).optional(),
});
export type UndoQuery = z.infer<typeof UndoQuery>;

export const Undone = z.object({ rows: z.array(TidyResult), left: z.number() });
export type Undone = z.infer<typeof Undone>;

/** A track in the bin, and the step whose undo brings it back. */
export const RemovedTrack = z.object({
  changeId: z.string(),
  stepId: z.string(),
  artist: z.string(),
  title: z.string(),
  keptUntil: z.number(),
});
export type RemovedTrack = z.infer<typeof RemovedTrack>;

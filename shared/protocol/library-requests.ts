import { z } from 'zod';
import {
  AlbumListing,
  Corrected,
  LibraryAlbum,
  LibraryPage,
  LibraryPlaylist,
  LibraryQuery,
  MAX_TRACKS,
  PageQuery,
  RemovedTrack,
  ScopeKey,
  TrackCorrection,
  TrackPath,
  Undone,
  UndoQuery,
} from './library';
import { AudioQuery, AudioSegment } from './playing';

const Nothing = z.object({});
const OneTrack = z.strictObject({ path: TrackPath });
const SomeTracks = z.strictObject({ paths: z.array(TrackPath).max(MAX_TRACKS) });
const pageOf = <Row extends z.ZodType>(row: Row): z.ZodObject<{ total: z.ZodNumber; rows: z.ZodArray<Row> }> =>
  z.object({ total: z.number(), rows: z.array(row) });

/** What the Library asks of the host. */
export const LIBRARY_REQUESTS = {
  'scan-library': { params: Nothing, result: Nothing },
  'search-library': { params: LibraryQuery, result: LibraryPage },
  'search-albums': { params: PageQuery, result: pageOf(LibraryAlbum) },
  'search-playlists': { params: PageQuery, result: pageOf(LibraryPlaylist) },
  'search-removed': { params: PageQuery, result: pageOf(RemovedTrack) },
  'album-listing': { params: z.strictObject({ key: ScopeKey }), result: AlbumListing },
  'read-cover': {
    params: OneTrack.extend({ offset: z.int().min(0) }),
    result: z.object({ base64: z.string(), bytes: z.number() }),
  },
  'read-lyrics': { params: OneTrack, result: z.object({ lyrics: z.string() }) },
  'read-audio': { params: AudioQuery, result: AudioSegment },
  'reveal-track': { params: OneTrack, result: Nothing },
  'correct-tracks': {
    params: SomeTracks.extend({ correction: TrackCorrection, changeId: z.uuid().optional() }),
    result: Corrected,
  },
  'remove-tracks': { params: SomeTracks.extend({ changeId: z.uuid() }), result: Corrected },
  undo: { params: UndoQuery, result: Undone },
  'delete-removed': { params: Nothing, result: Nothing },
  'start-afresh': { params: Nothing, result: Nothing },
} as const;

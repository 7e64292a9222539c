import { existsSync } from 'node:fs';
import { TunekeepError } from '../../shared/errors';
import { MAX_LYRICS_LENGTH, type TrackScope } from '../../shared/protocol/library';
import { albumRowOf, albumsIn, albumsMatching } from '../library/browse/albums';
import { playlistRowOf, playlistsMatching } from '../library/browse/playlists';
import { tracksOfVideos, tracksWithin } from '../library/browse/scope';
import { TrackSearch } from '../library/browse/search';
import { audioIdOf, readTrack, type Track } from '../library/track';
import type { Queue } from '../queue/queue';
import { reveal } from '../system/file-manager';
import type { YouTubeContext } from '../youtube/context';
import type { Handlers } from './connection';
import { findRun, musicLibrary } from './queue-handlers';

/** As base64, a piece has to fit in one message. */
const COVER_PIECE_BYTES = 600_000;

/** Only a file that the library lists is ever read or shown. */
async function listedFile(path: string, audioId?: string): Promise<string> {
  const find = (tracks: Track[]): Track | undefined =>
    tracks.find((track) => track.path === path && existsSync(path)) ??
    (audioId ? tracks.find((track) => audioIdOf(track) === audioId) : undefined);
  const track = find(await musicLibrary().allTracks(false));
  if (!track || !existsSync(track.path)) throw new TunekeepError('file.missing');
  return track.path;
}

async function presentTracks(): Promise<Track[]> {
  await musicLibrary().presence.check();
  return musicLibrary().allTracks(false);
}

/** What the Library reads. */
export function browseHandlers(queue: Queue, context: () => YouTubeContext) {
  const search = new TrackSearch();
  const within = (scope: TrackScope): Promise<Track[]> => {
    if (scope.kind !== 'run') return tracksWithin(musicLibrary(), scope);
    const jobs = [...(findRun(queue, scope.key)?.jobs.values() ?? [])];
    return tracksOfVideos(
      musicLibrary(),
      jobs.flatMap(({ videoId }) => videoId ?? []),
    );
  };

  return {
    'search-library': async (query) => {
      const scoped = query.within && (await within(query.within));
      return search.find(await presentTracks(), query, scoped);
    },
    'search-albums': async ({ text, offset, limit }) => {
      const albums = albumsMatching(await presentTracks(), text);
      return { total: albums.length, rows: albums.slice(offset, offset + limit).map(albumRowOf) };
    },
    'search-playlists': async ({ text, offset, limit }) => {
      await presentTracks();
      const files = await playlistsMatching(musicLibrary(), text);
      const rows = files.slice(offset, offset + limit).map((file) => playlistRowOf(musicLibrary(), file));
      return { total: files.length, rows: await Promise.all(rows) };
    },
    'album-listing': async ({ key }) => {
      const album = albumsIn(await presentTracks()).find((each) => each.key === key);
      if (!album) throw new TunekeepError('file.missing');
      return (await import('../selection/album-listing')).albumListingOf(album, context());
    },
    'read-cover': async ({ path, offset }) => {
      const { cover = Buffer.alloc(0) } = (await readTrack(await listedFile(path), true)).tags;
      return { base64: cover.toString('base64', offset, offset + COVER_PIECE_BYTES), bytes: cover.length };
    },
    'read-lyrics': async ({ path }) => {
      const { lyrics = '' } = (await readTrack(await listedFile(path), true)).tags;
      return { lyrics: lyrics.slice(0, MAX_LYRICS_LENGTH) };
    },
    'read-audio': async (query) =>
      (await import('../formats/playing/segment')).segmentOf(await listedFile(query.path, query.audioId), query),
    'reveal-track': async ({ path }) => {
      await reveal(await listedFile(path));
      return {};
    },
  } satisfies Partial<Handlers>;
}

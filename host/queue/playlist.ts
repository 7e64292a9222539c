import { existsSync } from 'node:fs';
import type { ListItem } from '../../shared/tracks';
import type { Library } from '../library/library';
import { type Playlist, type PlaylistEntry, writePlaylistFile } from '../library/playlists/ours';
import { fileFor } from '../save/from-list';
import type { Job, Origin } from './job';
import type { Run } from './run';
import type { RowOutcome } from './songs/format';
import { keyOfRow } from './songs/jobs';

/** Writes a list's playlist file, with every track of the list that the library has, whenever it was saved. */
export async function writePlaylistOf(run: Run, origin: Origin, library: Library): Promise<void> {
  const playlist = await (origin.songList ? importedPlaylist : youTubePlaylist)(run, origin, library);
  if (playlist?.tracks.length) await writePlaylistFile(library, playlist);
}

async function youTubePlaylist(run: Run, origin: Origin, library: Library): Promise<Playlist | undefined> {
  const { target, order, title = '', problem, statedCount = 0 } = origin;
  if (target?.kind !== 'playlist' || !order) return undefined;
  const tracks: PlaylistEntry[] = [];
  for (const videoId of order) {
    const job = run.jobs.get(run.keyOf(origin, videoId));
    tracks.push(...(await filesOf(videoId, job, library, run.passedOver.get(videoId))));
  }
  return { id: target.id, title, isComplete: !problem, mayLackSongs: statedCount > order.length, tracks };
}

async function importedPlaylist(run: Run, origin: Origin, library: Library): Promise<Playlist | undefined> {
  const { songList, playlistId, link, index } = origin;
  if (!songList || !playlistId) return undefined;
  const hasOwnJobs = songList.size > 0;
  const byVideo = new Map(hasOwnJobs ? [] : [...run.jobs.values()].map((job) => [job.videoId, job]));
  const tracks: PlaylistEntry[] = [];
  for (const [at, row] of songList.rows.entries()) {
    if ('videoId' in row) tracks.push(...(await filesOf(row.videoId, byVideo.get(row.videoId), library)));
    else tracks.push(...(await filesOfRow(songList.outcomes.get(at), run.jobs.get(keyOfRow(index, at)), library)));
  }
  const mayLackSongs = run.wasRetried || !songList.isWhollySearched;
  return { id: playlistId, title: link, isComplete: true, mayLackSongs, tracks };
}

async function filesOfRow(
  outcome: RowOutcome | undefined,
  job: Job | undefined,
  library: Library,
): Promise<PlaylistEntry[]> {
  if (outcome?.state === 'found') return filesOf(outcome.song.id, job, library);
  if (outcome?.state !== 'linked' && outcome?.state !== 'saved') return [];
  if (outcome.videoId) return filesOf(outcome.videoId, job, library);
  return outcome.state === 'saved' && existsSync(outcome.path) ? [outcome] : [];
}

async function filesOf(
  videoId: string,
  job: Job | undefined,
  library: Library,
  passedOver?: ListItem,
): Promise<PlaylistEntry[]> {
  const saved = (job?.results ?? []).flatMap(({ path, artist = '', title = '' }) =>
    path ? [{ path, artist, title }] : [],
  );
  const stillThere = saved.filter(({ path }) => existsSync(path));
  if (saved.length > 1) return stillThere;
  // The library knows better than the result, since the file may have been corrected meanwhile.
  const item = saved.length ? undefined : (job?.item ?? passedOver);
  const track = await fileFor(library, { videoId, item, options: {} });
  return track ? [track] : stillThere;
}

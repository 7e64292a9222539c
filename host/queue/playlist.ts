import type { Library } from '../library/library';
import { type PlaylistEntry, writePlaylistFile } from '../library/playlists/ours';
import { fileFor } from '../save/from-list';
import type { Origin, Run } from './run';

/** Writes a playlist's file, with every track of the list that the library has, whenever it was saved. */
export async function writePlaylistOf(run: Run, origin: Origin, library: Library): Promise<void> {
  const { target, order, title = '', problem, statedCount = 0 } = origin;
  if (target?.kind !== 'playlist' || !order) return;
  const tracks: PlaylistEntry[] = [];
  for (const videoId of order) tracks.push(...(await filesOf(videoId, run, origin, library)));
  const playlist = { id: target.id, title, isComplete: !problem, hidesVideos: statedCount > order.length, tracks };
  if (tracks.length) await writePlaylistFile(library, playlist);
}

async function filesOf(videoId: string, run: Run, origin: Origin, library: Library): Promise<PlaylistEntry[]> {
  const job = run.jobs.get(run.keyOf(origin, videoId));
  const saved = (job?.results ?? []).flatMap(({ path, artist = '', title = '' }) =>
    path ? [{ path, artist, title }] : [],
  );
  if (saved.length > 1) return saved;
  // The library knows better than the result, since the file may have been corrected meanwhile.
  const item = saved.length ? undefined : (job?.item ?? run.passedOver.get(videoId));
  const track = await fileFor(library, { videoId, item, options: {} });
  return track ? [track] : saved;
}

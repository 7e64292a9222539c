import type { Library } from '../library/library';
import type { LinkRequest } from '../queue/run-format';
import { exportedTracks } from './exported-tracks';
import { sourcesOf } from './restore';

/** What checks every file of ours for better audio: whole tracks, clips and chapters, in each format and copy. */
export async function upgradesFor(library: Library): Promise<{ sources: LinkRequest[]; tracks: number }> {
  const { tracks } = await exportedTracks(library);
  const sources = sourcesOf(tracks.map((track) => ({ ...track, lacks: undefined })));
  return { sources: sources.map((source) => ({ ...source, onlyUpgrades: true })), tracks: tracks.length };
}

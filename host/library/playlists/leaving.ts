import path from 'node:path';
import { z } from 'zod';
import type { Library, Locked } from '../library';
import { isSpentMark } from '../removal/bin';
import { storePlaylist } from './following';
import { isSameFile, readingsOf, relativeLine } from './lines';
import { ourFiles } from './ours';
import { PlaylistText } from './playlist-text';

/**
 * Takes a removed track out of our playlists, and puts it back. A comment line, its mark, holds its place meanwhile, so
 * that tracks can come back in any order. The user's own playlists stay as they are.
 */

/** All the entries of one track in one playlist, from the top. */
export const TrackLines = z.object({
  playlist: z.string(),
  mark: z.string(),
  entries: z.array(z.object({ label: z.string().optional(), line: z.string() })),
});
export type TrackLines = z.infer<typeof TrackLines>;

const labelAbove = (lines: string[], at: number): string | undefined =>
  lines[at - 1]?.startsWith('#EXTINF:') ? lines[at - 1] : undefined;

export async function planLinesOut(library: Library, track: string, mark: string): Promise<TrackLines[]> {
  const name = path.basename(track).normalize('NFC').toLowerCase();
  const mayNameIt = (line: string): boolean => line.includes('%') || line.normalize('NFC').toLowerCase().includes(name);
  return (await ourFiles(library)).flatMap(({ file, text: { lines } }) => {
    const namesIt = (line: string): boolean =>
      mayNameIt(line) && readingsOf(line, path.dirname(file)).some((reading) => isSameFile(reading.file, track));
    const entries = lines.flatMap((line, at) => (namesIt(line) ? { label: labelAbove(lines, at), line } : []));
    return entries.length ? { playlist: library.nameOf(file), mark, entries } : [];
  });
}

/**
 * The same entries for a track that comes back to this place, in each playlist that now has its mark. Where the song
 * `isSavedAgain` under its old name and is listed, that line stands for it.
 */
export async function planLinesIn(
  library: Library,
  taken: TrackLines[],
  track: string,
  isSavedAgain: boolean,
): Promise<TrackLines[]> {
  return (await ourFiles(library)).flatMap(({ file, text }) => {
    const [playlist, folder] = [library.nameOf(file), path.dirname(file)];
    const own = taken.find((each) => each.playlist === playlist) ?? taken.find(({ mark }) => text.lines.includes(mark));
    if (!own) return [];
    const isStillRight = (old: string): boolean =>
      (isSavedAgain && text.lines.includes(old)) ||
      readingsOf(old, folder).some((reading) => isSameFile(reading.file, track));
    const lineFor = (old: string): string => (isStillRight(old) ? old : relativeLine(folder, track));
    return { ...own, playlist, entries: own.entries.map(({ label, line }) => ({ label, line: lineFor(line) })) };
  });
}

/** Doing it twice does no harm. */
export async function takeLinesOut(locked: Locked, { playlist, mark, entries }: TrackLines): Promise<void> {
  const file = locked.library.fileAt(playlist);
  const text = PlaylistText.read(file);
  if (!text) return;
  for (const [at, line] of [...text.lines.entries()].reverse()) {
    const labels = labelAbove(text.lines, at) ? 1 : 0;
    if (entries.some((entry) => entry.line === line)) text.splice(at - labels, labels + 1, [mark]);
    else if (isSpentMark(locked.library, line)) text.splice(at, 1, []);
  }
  await storePlaylist(locked, file, text);
}

/** Doing it twice does no harm. In a playlist that has lost the mark, the track goes last. */
export async function putLinesIn(locked: Locked, { playlist, mark, entries }: TrackLines): Promise<void> {
  const file = locked.library.fileAt(playlist);
  const text = PlaylistText.read(file);
  if (!text) return;
  const isListed = entries.some(({ line }) => text.lines.includes(line));
  for (const { label, line } of entries) {
    const at = text.lines.indexOf(mark);
    const lines = isListed ? [] : label ? [label, line] : [line];
    if (at >= 0) text.splice(at, 1, lines);
    else text.splice(text.lines.length - (text.lines.at(-1) ? 0 : 1), 0, lines);
  }
  await storePlaylist(locked, file, text);
}

import { existsSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { Library, Locked } from '../library';
import { storePlaylist } from './following';
import { isSameFile, readingsOf, relativeLine } from './lines';
import { ourFiles } from './ours';
import { PlaylistText } from './playlist-text';

/** Takes a removed track out of our playlists, and puts it back where it stood. The user's own playlists stay as they are. */

const Entry = z.object({
  /** Where its first line stood. */
  at: z.int(),
  label: z.string().optional(),
  line: z.string(),
  /** The tracks' lines around it, for a playlist that has changed since. */
  previous: z.string().optional(),
  next: z.string().optional(),
});
type Entry = z.infer<typeof Entry>;

/** All the entries of one track in one playlist, from the top. */
export const TrackLines = z.object({ playlist: z.string(), listId: z.string(), entries: z.array(Entry) });
export type TrackLines = z.infer<typeof TrackLines>;

const isTrackLine = (line: string): boolean => /^\s*[^#\s]/.test(line);
const startOfEntry = (lines: string[], at: number): number => (lines[at - 1]?.startsWith('#EXTINF:') ? at - 1 : at);

export async function planLinesOut(library: Library, track: string): Promise<TrackLines[]> {
  const name = path.basename(track).normalize('NFC').toLowerCase();
  return (await ourFiles(library)).flatMap(({ file, id, text: { lines } }) => {
    const mayNameIt = (line: string): boolean =>
      line.includes('%') || line.normalize('NFC').toLowerCase().includes(name);
    const namesIt = (line: string): boolean =>
      mayNameIt(line) && readingsOf(line, path.dirname(file)).some((reading) => isSameFile(reading.file, track));
    const entries = lines.flatMap((line, at): Entry | [] => {
      if (!namesIt(line)) return [];
      const start = startOfEntry(lines, at);
      const [previous, next] = [lines.slice(0, at).findLast(isTrackLine), lines.slice(at + 1).find(isTrackLine)];
      return { at: start, label: start < at ? lines[start] : undefined, line, previous, next };
    });
    return entries.length ? { playlist: library.nameOf(file), listId: id, entries } : [];
  });
}

/** The same entries, for a track that comes back under another name. */
export function linesNaming(library: Library, lines: TrackLines, track: string): TrackLines {
  const line = relativeLine(path.dirname(library.fileAt(lines.playlist)), track);
  return { ...lines, entries: lines.entries.map((entry) => ({ ...entry, line })) };
}

/** Doing it twice does no harm. */
export async function takeLinesOut(locked: Locked, { playlist, entries }: TrackLines): Promise<void> {
  const file = locked.library.fileAt(playlist);
  const text = PlaylistText.read(file);
  if (!text) return;
  for (const { line } of entries) {
    const at = text.lines.indexOf(line);
    const start = startOfEntry(text.lines, at);
    if (at >= 0) text.splice(start, at + 1 - start, []);
  }
  await storePlaylist(locked, file, text);
}

/** Doing it twice does no harm. A playlist that has taken its list's new title is found by its id. */
export async function putLinesIn(locked: Locked, { playlist, listId, entries }: TrackLines): Promise<void> {
  const known = locked.library.fileAt(playlist);
  const isRetitled = (each: { file: string; id: string }): boolean =>
    each.id === listId && path.dirname(each.file) === path.dirname(known);
  const file = existsSync(known) ? known : (await ourFiles(locked.library)).find(isRetitled)?.file;
  const text = file && PlaylistText.read(file);
  if (!text || entries.some(({ line }) => text.lines.includes(line))) return;
  for (const entry of entries)
    text.splice(placeOf(entry, text.lines), 0, entry.label ? [entry.label, entry.line] : [entry.line]);
  await storePlaylist(locked, file, text);
}

function placeOf({ at, previous, next }: Entry, lines: string[]): number {
  const end = lines.at(-1) === '' ? lines.length - 1 : lines.length;
  const isBetweenEntries = startOfEntry(lines, at) === at && at <= end;
  if (isBetweenEntries && lines.slice(0, at).findLast(isTrackLine) === previous) return at;
  if (next && lines.includes(next)) return startOfEntry(lines, lines.indexOf(next));
  if (previous && lines.includes(previous)) return lines.indexOf(previous) + 1;
  return at < end ? startOfEntry(lines, at) : end;
}

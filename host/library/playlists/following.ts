import path from 'node:path';
import { z } from 'zod';
import { TunekeepError } from '../../../shared/errors';
import { isReadOnly, replaceBytes } from '../content';
import type { Library, Locked, Song } from '../library';
import { isSameFile, labelOf, type PlaylistInLibrary, type Reading, readingsIn, withoutLinks } from './lines';
import { PlaylistText } from './playlist-text';

/** Keeps every playlist in a library pointing at a track that moves or is renamed, whoever wrote the playlist. */

const Rewording = z.object({ old: z.string(), fresh: z.string() });
type Rewording = z.infer<typeof Rewording>;

/** A track's line in one playlist, and the `#EXTINF` line above it. */
export const LineEdit = z.object({ playlist: z.string(), line: Rewording, label: Rewording.optional() });
export type LineEdit = z.infer<typeof LineEdit>;

export interface Renaming {
  /** The places that lines may name. */
  from: string[];
  to: string;
  before: Song;
  after: Song;
}

export async function planLineEdits(library: Library, { from, to, before, after }: Renaming): Promise<LineEdit[]> {
  if (from.every((place) => place === to) && labelOf(before) === labelOf(after)) return [];
  const edits: LineEdit[] = [];
  const endings = from.map((place) => path.basename(place).normalize('NFC').toLowerCase());
  const mayNameIt = (line: string): boolean =>
    line.includes('%') || endings.some((ending) => line.trimEnd().normalize('NFC').toLowerCase().endsWith(ending));
  const namesIt = ({ file }: Reading): boolean => from.some((place) => isSameFile(place, file));
  const freshLine = (old: string, playlist: PlaylistInLibrary): string | undefined => {
    const reading = [...readingsIn(playlist, old, mayNameIt)].find(namesIt);
    return reading && (withoutLinks(reading.file) === withoutLinks(to) ? old : reading.lineFor(to));
  };
  for (const playlist of await library.playlistFiles()) {
    const text = PlaylistText.read(playlist);
    for (const [at, old] of text?.lines.entries() ?? []) {
      const fresh = text && freshLine(old, { file: playlist, text, root: library.root });
      if (!text || !fresh) continue;
      const line = { old, fresh };
      const label = relabelled(text, text.lines[at - 1] ?? '', before, after);
      if (label || line.old !== line.fresh) edits.push({ playlist: library.nameOf(playlist), line, label });
    }
  }
  return edits;
}

/** A label that is not simply the track's names is the user's. */
function relabelled(text: PlaylistText, old: string, before: Song, after: Song): Rewording | undefined {
  const [, lead, label] = /^(#EXTINF:[^,]*,)(.*)$/.exec(old) ?? [];
  const fresh = `${lead}${labelOf(after)}`;
  return lead && label === labelOf(before) && fresh !== old && text.encode(fresh) ? { old, fresh } : undefined;
}

/** Where a line is still as `made` left it, it gets back the very words that it had. */
export function exactlyReversed(planned: LineEdit[], made: LineEdit[], hasOldNames: boolean): LineEdit[] {
  return planned.map((edit) => {
    const alike = made.filter(({ playlist, line }) => playlist === edit.playlist && line.fresh === edit.line.old);
    const earlier = alike.find(({ label }) => label?.fresh === edit.label?.old) ?? alike[0];
    const reverse = ({ old, fresh }: Rewording): Rewording => ({ old: fresh, fresh: old });
    if (!earlier) return edit;
    return {
      ...edit,
      line: reverse(earlier.line),
      label: hasOldNames ? earlier.label && reverse(earlier.label) : edit.label,
    };
  });
}

/** All of one playlist's edits. Doing it twice does no harm. */
export async function editLines(locked: Locked, playlist: string, edits: LineEdit[]): Promise<void> {
  const text = PlaylistText.read(playlist);
  if (!text) return;
  const { lines } = text;
  for (const [at, old] of lines.entries()) {
    const own = edits.filter(({ line }) => line.old === old);
    const label = own.find((edit) => edit.label?.old === lines[at - 1])?.label;
    if (own[0]) lines[at] = own[0].line.fresh;
    if (label) lines[at - 1] = label.fresh;
  }
  await storePlaylist(locked, playlist, text);
}

export async function storePlaylist(locked: Locked, playlist: string, text: PlaylistText): Promise<void> {
  const bytes = text.toBytes();
  if (isReadOnly(playlist)) throw new TunekeepError('file.read-only');
  if (!bytes) throw new Error('Its encoding lacks a letter of the new name. Save it as UTF-8, and correct the line.');
  await replaceBytes(locked, playlist, bytes);
}

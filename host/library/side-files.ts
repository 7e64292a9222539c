import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { copyFile, rm } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { isSamePart } from '../../shared/part';
import { foldName } from '../../shared/text';
import { formatRanges } from '../../shared/time-ranges';
import type { AudioOrigin } from '../formats/provenance';
import { replaceBytes } from './content';
import type { Library, Locked } from './library';
import { replaceWith } from './placing';
import { readTrack } from './track';

/** Files that belong to a track by having its name with another ending: its lyrics, notes and pictures. */

/** A language, or the track's own ending, may come first. */
const SIDE_FILE =
  /^(\.[a-z]{2}(-\w{2,4})?|\.mp3|\.opus|\.m4a)?\.(lrc|elrc|txt|md|pdf|srt|vtt|ttml|nfo|jpe?g|png|webp)$/i;
/** Whatever a player would show the same side files for. */
const PLAYABLE = /^\.(mp3|opus|m4a|flac|ogg|oga|wav|aiff?|wma|aac|alac|ape|wv|mka|m4b|mp4|m4v|mkv|webm|avi|mov)$/i;

/** What decides whether timed lyrics fit a file. */
export type Timeline = Pick<AudioOrigin, 'videoId' | 'part' | 'kept'>;

/** `copy` leaves the old one for another file of that name. `drop` removes it, since the same is there already. */
export const Carriage = z.object({ from: z.string(), to: z.string(), action: z.enum(['move', 'copy', 'drop']) });
export type Carriage = z.infer<typeof Carriage>;

export function withEnding(track: string, ending: string): string {
  return track.slice(0, -path.extname(track).length) + ending;
}

export const lyricsFileOf = (track: string): string => withEnding(track, '.lrc');

/** The endings of the other files that have this track's name. */
function endingsBeside(track: string, kind: RegExp): string[] {
  const { dir, name, ext } = path.parse(track);
  const endings = existsSync(dir)
    ? readdirSync(dir).flatMap((each) => (each.startsWith(name) ? [each.slice(name.length)] : []))
    : [];
  return endings.filter((ending) => ending !== ext && kind.test(ending));
}

export function sideEndingsOf(track: string): string[] {
  return endingsBeside(track, SIDE_FILE).filter((ending) => {
    const first = ending.slice(0, ending.lastIndexOf('.'));
    if (!first || PLAYABLE.test(first)) return !first || first === path.extname(track);
    // What looks like a language may end another song's name.
    return endingsBeside(withEnding(track, ending), PLAYABLE).length === 0;
  });
}

const isLyrics = (ending: string): boolean => /lrc$/i.test(ending);

export const lyricsEndingsOf = (track: string): string[] => sideEndingsOf(track).filter(isLyrics);

/** Whether some file that plays has this side file's name. */
export const hasAudioBeside = (sideFile: string): boolean => endingsBeside(sideFile, PLAYABLE).length > 0;

const isSameContent = (file: string, other: string): boolean => readFileSync(file).equals(readFileSync(other));

/** Whether a file with other audio, or audio that we cannot tell, has this track's name. */
export async function hasOtherAudioBeside(track: string, { videoId, part, kept = [] }: Timeline): Promise<boolean> {
  for (const ending of endingsBeside(track, PLAYABLE)) {
    const other = (await readTrack(withEnding(track, ending)).catch(() => undefined))?.provenance;
    if (
      other?.videoId !== videoId ||
      !isSamePart(other.part, part) ||
      formatRanges(other.kept ?? []) !== formatRanges(kept)
    )
      return true;
  }
  return false;
}

export interface Arrival {
  timeline: Timeline;
  bringsLyrics: boolean;
  /** Where the track is now, if it is being moved. */
  from?: string;
}

/** Whether a track under this name would get another's lyrics, give another its own, or have to leave a side file behind. */
export async function wouldMixUp(target: string, { timeline, bringsLyrics, from }: Arrival): Promise<boolean> {
  if (from && foldName(from) === foldName(target)) return false;
  const own = from ? sideEndingsOf(from) : [];
  const isTaken = (ending: string): boolean =>
    existsSync(withEnding(target, ending)) &&
    !isSameContent(withEnding(from as string, ending), withEnding(target, ending));
  if (own.some(isTaken)) return true;
  const hasLyrics = bringsLyrics || [...own, ...sideEndingsOf(target)].some(isLyrics);
  return hasLyrics && hasOtherAudioBeside(target, timeline);
}

/** How side files follow a track. One whose new name is taken by other content is `stranded`, and stays. */
export function planCarriages(
  library: Library,
  { from, to, endings, sharedEndings = [] }: { from: string; to: string; endings: string[]; sharedEndings?: string[] },
): { carriages: Carriage[]; stranded: string[] } {
  const [carriages, stranded]: [Carriage[], string[]] = [[], []];
  const hasSibling = from !== to && endingsBeside(from, PLAYABLE).length > 0;
  const taken = sideEndingsOf(to);
  for (const ending of from === to ? [] : endings) {
    const [old, fresh] = [withEnding(from, ending), withEnding(to, ending)];
    const isShared = hasSibling || sharedEndings.includes(ending);
    const names = { from: library.nameOf(old), to: library.nameOf(fresh) };
    if (!taken.includes(ending)) carriages.push({ ...names, action: isShared ? 'copy' : 'move' });
    else if (!isSameContent(old, fresh)) stranded.push(names.from);
    else if (!isShared) carriages.push({ ...names, action: 'drop' });
  }
  return { carriages, stranded };
}

/** Doing it twice does no harm, and nothing is overwritten. */
export async function carry(locked: Locked, { from, to, action }: Carriage): Promise<void> {
  const [old, fresh] = [locked.library.fileAt(from), locked.library.fileAt(to)];
  if (!existsSync(old)) return;
  // Where case does not count, a name that differs only in case is this very file.
  const isRespelt = foldName(old) === foldName(fresh);
  if (action === 'drop') return !isRespelt && existsSync(fresh) && isSameContent(old, fresh) ? rm(old) : undefined;
  if (existsSync(fresh) && !(isRespelt && action === 'move' && isSameContent(old, fresh))) return;
  const draft = path.join(locked.work.path, 'side.part');
  if (action === 'copy') await copyFile(old, draft);
  await replaceWith(action === 'copy' ? draft : old, fresh, locked.lock);
}

/** One that is there already may be the user's, and stays. */
export async function addLyricsFile(locked: Locked, track: string, text: string): Promise<void> {
  if (!existsSync(lyricsFileOf(track))) await replaceBytes(locked, lyricsFileOf(track), Buffer.from(text));
}

export function hasLyricsFileWith(track: string, text: string): boolean {
  return existsSync(lyricsFileOf(track)) && readFileSync(lyricsFileOf(track), 'utf8') === text;
}

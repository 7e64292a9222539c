import { withoutBracketed } from '../credit/brackets';
import { credits, namesIn } from '../credit/names';
import { swap } from '../credit/order';
import { joinParts } from '../credit/parts';
import { isVersionNote } from '../credit/phrases';
import { cleanPartsOf } from '../credit/reading';
import { RULES } from '../credit/rules';
import { isNumbering } from '../match/notes';
import { keyOf } from '../match/spelling';

/** A track list whose lines name artist and song has one order throughout. */
export const ORDERS = ['artist-first', 'song-first'] as const;
export type LineOrder = (typeof ORDERS)[number];

/** On an album a dash is part of a title now and then. In a compilation nearly every line has one. */
const MIN_SHARE_WITH_ARTIST = 0.7;

/** Artist and song of a line, or nothing if it has one name only. */
export function readLine(line: string, order: LineOrder): { artist: string; song: string } | undefined {
  const all = cleanPartsOf(line, '', RULES);
  const bar = all.findIndex(({ separator }) => separator === 'bar');
  const parts = bar > 1 ? all.slice(0, bar) : all;
  const [first, last] = [parts[0], parts.findLast(({ text }, at) => at > 0 && !isNote(text))];
  if (!first || !last || !parts.some(({ separator }) => separator === 'dash')) return undefined;
  if (order === 'artist-first') return { artist: first.text, song: joinParts(parts.slice(1)) };
  const { artist = last.text, song } = swap(joinParts(parts.filter((part) => part !== last)), last.text);
  return { artist, song };
}

export function namesArtists(lines: string[]): boolean {
  return lines.filter((line) => readLine(line, 'artist-first')).length > lines.length * MIN_SHARE_WITH_ARTIST;
}

/**
 * The side on which a name comes again, or on which the video's own artist stands, is the artists'. Two songs may have
 * one name, so a single repeat is not sure.
 */
export function orderByRepeats(lines: string[], videoArtist: string): { order: LineOrder; isSure: boolean } {
  const repeatsIn = (order: LineOrder): number => {
    const named = lines.flatMap((line) => readLine(line, order)?.artist ?? []);
    const names = named.flatMap((credit) => namesIn(credit).map(keyOf));
    return names.length - new Set(names).size + Number(named.some((credit) => credits(credit, videoArtist)));
  };
  const lead = repeatsIn('artist-first') - repeatsIn('song-first');
  return { order: lead < 0 ? 'song-first' : 'artist-first', isSure: Math.abs(lead) > 1 };
}

/** "Live" or "Part 2" after a dash, but not "Live Forever". */
function isNote(text: string): boolean {
  return isVersionNote(text) || isNumbering(text) || /\S (?:remix|edit|version)$/i.test(withoutBracketed(text));
}

import { withoutBracketed } from '../credit/brackets';
import { credits, namesIn, withoutGuests } from '../credit/names';
import { swap } from '../credit/order';
import { joinParts } from '../credit/parts';
import { mentionsVersion } from '../credit/phrases';
import { cleanPartsOf } from '../credit/reading';
import { RULES } from '../credit/rules';
import { keyOf } from '../match/spelling';

/** A track list whose lines name artist and song has one order throughout. */
export type LineOrder = 'artist-first' | 'song-first';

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

/** The side on which a name comes again, or on which the video's own artist stands, is the artists'. */
export function orderByRepeats(lines: string[], videoArtist: string): LineOrder | undefined {
  const repeatsIn = (order: LineOrder): number => {
    const named = lines.flatMap((line) => readLine(line, order)?.artist ?? []);
    const names = named.flatMap((credit) => namesIn(credit).map(keyOf));
    return names.length - new Set(names).size + Number(named.some((credit) => credits(credit, videoArtist)));
  };
  const lead = repeatsIn('artist-first') - repeatsIn('song-first');
  return lead > 0 ? 'artist-first' : lead < 0 ? 'song-first' : undefined;
}

/** "Live" or "2011 Remaster" after a dash. */
function isNote(text: string): boolean {
  return mentionsVersion(withoutGuests(withoutBracketed(text)));
}

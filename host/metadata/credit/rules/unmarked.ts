import { maskBracketed, withoutBracketed } from '../brackets';
import { isSameName } from '../names';
import { isLabelName, isVersionNote } from '../phrases';
import type { Parted, Reading } from '../reading';
import { isWrittenIn } from '../scripts';
import { songFrom } from '../song';

const MAX_NAME_WORDS = 4;
/** These tie the name to its neighbour, as in "Kite & Elm" or "Song for Kite". */
const TIES_TO_NEXT = /^(?:[&+x,]|and|y|e|et|feat|ft|with|is|in|at|on)\b|^[&+,]/i;
const TIES_TO_LAST = /(?:^| )(?:[&+x]|and|y|e|et|feat\.?|ft\.?|with|for|to|of|de|by|am|is|the)$/i;

/** "Owner Song" and "Song Owner", where nothing but the channel's name shows the break. */
export function readUnmarked({
  first: { text },
  rest,
  owner,
}: Pick<Parted, 'first' | 'rest' | 'owner'>): Reading | undefined {
  if (isLabelName(owner) || isSameName(text, owner)) return undefined;
  const breaks = [...maskBracketed(text).matchAll(/ /g)].map(({ index }): [string, string] => [
    text.slice(0, index),
    text.slice(index + 1),
  ]);
  const isSong = (song: string): boolean => /\p{L}/u.test(withoutBracketed(song)) && !isVersionNote(song);
  const isOwner = (name: string): boolean => name === withoutBracketed(name) && isSameName(name, owner);
  const leading = breaks.slice(0, MAX_NAME_WORDS).find(([name]) => isOwner(name));
  if (leading && isSong(leading[1]) && !TIES_TO_NEXT.test(leading[1])) {
    return { layout: 'unmarked', artist: leading[0], song: songFrom(leading[1], rest, owner) };
  }
  const closing = breaks.slice(-MAX_NAME_WORDS).findLast(([, name]) => isOwner(name));
  // One word at the end is as likely to be part of the song's name.
  if (closing?.[1].includes(' ') && isSong(closing[0]) && !TIES_TO_LAST.test(closing[0])) {
    return { layout: 'unmarked', artist: closing[1], song: closing[0] };
  }
  return undefined;
}

/** Arabic uploads run song, singer and advertising together, so a dash there says less than the singer's name. */
export function readRunOn({ parts, owner }: Parted): Reading | undefined {
  if (!parts.every(({ text }) => isWrittenIn(text, 'arabic'))) return undefined;
  for (const [at, part] of parts.entries()) {
    const reading = readUnmarked({ first: part, rest: [], owner });
    if (!reading) continue;
    const before = parts[at - 1];
    if (before) return { ...reading, song: before.text };
    return part.text.startsWith(reading.song) ? reading : undefined;
  }
  return undefined;
}

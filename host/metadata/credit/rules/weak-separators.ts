import { maskBracketed } from '../brackets';
import { looksLikeName } from '../names';
import { swap } from '../order';
import { partsOf } from '../parts';
import { isFluff } from '../phrases';
import type { Parted, Reading } from '../reading';
import { songFrom } from '../song';

/** YouTube once took titles from file names, and left a run of spaces where " - " was. */
export function withDashForSpaces(title: string): string {
  const isOnePart = partsOf(title.replace(/ +/g, ' ')).length === 1;
  return isOnePart ? title.replace(/(?<=[\p{L}\d]) {3,}(?=[\p{L}\d])/u, ' - ') : title;
}

/** "Mara Voss-Tin Roof". With one word on either side it is rather a name, as "Half-Life" is. */
export function readHyphenated({ first: { text }, rest, owner }: Parted): Reading | undefined {
  const at = maskBracketed(text).search(/(?<= \S{3,})-(?=\p{Lu}\S{2})/u);
  const artist = text.slice(0, at);
  if (at < 0 || rest.length > 0 || !looksLikeName(artist)) return undefined;
  return { layout: 'other', artist, song: songFrom(text.slice(at + 1), rest, owner) };
}

/** "Tin Roof, Mara Voss - Audio". */
export function readSongCommaArtist({ first, rest: [second, third] }: Parted): Reading | undefined {
  const [, song, artist] = /^(.+), ([^,]+)$/.exec(first.text) ?? [];
  return song && artist && second && !third && isFluff(second.text) ? swap(song, artist) : undefined;
}

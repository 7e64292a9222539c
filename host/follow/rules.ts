import { foldName } from '../../shared/text';
import type { FollowRules, ListItem } from '../../shared/tracks';

/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
/** A Short's page does not give its length; none is longer than this. */
const MAX_SHORT_SECONDS = 180;

const wordsOf = (text: string): string =>
  ` ${foldName(text)
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .replace(new RegExp(UNSPACED, 'gu'), ' $& ')
    .trim()
    .replace(/ +/g, ' ')} `;

/** Excluded words match whole words: "live" does not exclude "Alive". */
export function passesRules({ title, seconds, isShort }: ListItem, rules: FollowRules): boolean {
  const { minSeconds = 0, maxSeconds = Infinity, exclude = [], noShorts } = rules;
  if (noShorts && (isShort || /#shorts\b/i.test(title))) return false;
  if (seconds ? seconds < minSeconds || seconds > maxSeconds : isShort && minSeconds > MAX_SHORT_SECONDS) return false;
  return !exclude.some((word) =>
    wordsOf(word).trim() ? wordsOf(title).includes(wordsOf(word)) : title.includes(word),
  );
}

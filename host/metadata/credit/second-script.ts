import type { CleanPart } from './fluff';
import { credits, isSameName } from './names';
import { isVersionNote, mentionsVersion } from './phrases';
import { differInScript, isWrittenIn, type Script, scriptsOf, splitAtScriptChange } from './scripts';

/** Songs in these scripts seldom mix in Latin words, as Japanese, Korean and Russian ones do. */
const SELDOM_MIXED: Script[] = ['arabic', 'hebrew', 'indic', 'ethiopic'];

/** Drops the repeat from "Artist - Song / Артист - Песня" and its like. */
export function withoutSecondScript(parts: CleanPart[], owner: string): CleanPart[] {
  const [first, second, third, fourth] = parts;
  if (!first || !second) return parts;
  const isNameTwice =
    differInScript(first.text, second.text) && [first, second].every(({ text }) => credits(text, owner));
  if (third && isNameTwice) return withoutSecondScript([first, ...parts.slice(2)], owner);
  const isPairTwice = second.separator === 'slash' && third?.separator === 'dash' && fourth?.separator === 'slash';
  if (isPairTwice && differInScript(second.text, fourth.text)) return [first, second];
  const isSongTwice = third?.separator === 'dash' && !fourth && isWrittenIn(third.text, 'arabic');
  if (isSongTwice && !credits(third.text, owner) && differInScript(second.text, third.text)) return [first, second];
  if (second.separator !== 'dash') return parts;

  const halves = splitAtScriptChange(second.text);
  if (halves && !mentionsVersion(halves[1]) && !/\b(?:feat|ft)\b/i.test(halves[0])) {
    const repeatsCredit = third?.separator === 'dash' && differInScript(first.text, halves[1]);
    const repeatsSong = scriptsOf(second.text).some((script) => SELDOM_MIXED.includes(script));
    if (repeatsCredit) return [first, { ...second, text: halves[0] }];
    if (repeatsSong && !credits(second.text, owner)) return [first, { ...second, text: halves[0] }, ...parts.slice(2)];
  }
  if (!third || third.separator === 'bar' || isVersionNote(third.text) || mentionsVersion(third.text)) return parts;
  const isRepeat = differInScript(second.text, third.text) && differInScript(first.text, third.text);
  return isRepeat && (fourth || !credits(third.text, owner)) ? [first, second] : parts;
}

/** In "ミナト - 夜の窓 Minato Aoi", the artist's name comes again in Latin letters. */
export function withoutClosingName(song: string, artist: string, owner: string): string {
  const [, name = '', repeat = ''] = /^(.+) (\S+ \S+)$/.exec(song) ?? [];
  const isRepeat = differInScript(artist, repeat) && isSameName(artist, owner) && isSameName(repeat, owner);
  return isRepeat && !/\b(?:feat|ft|with|by)\.?$/i.test(name) ? name : song;
}

import { bracketedPhrases, maskBracketed, withoutBracketed } from '../brackets';
import { isSameName } from '../names';
import type { Part } from '../parts';
import { isFluff, mentionsVersion } from '../phrases';
import { maskQuoted } from '../quotes';
import { collapseSpaces, fold } from '../words';

/** Without brackets round it, fluff must begin with words that seldom end a song's name. */
const BARE_FLUFF_START =
  /^(?:official|offical|oficial|offizielles|musikvideo|teledysk|(?:con |com )?letra|legendado|(?:new|latest) \w+ songs?|new (?:song|video) 20|(?:with |w\/ ?)?lyrics?|lyrical|m\/?v|pv|hd|hq|4k|\d{3,4}p|visuali[sz]er|(?:music|performance|dance practice|choreography|special|mood|full|hd) (?:video|audio|song)|full (?:lyrical|hd|4k)|audio song|youtube ver|хит 20|song video|web ?clipe|dance practice|video (?:hq|hd|song|clip|klip|lirik|letra|lyric|officiel|oficial|official|ufficiale)|videoclip|(?:clip|clipe|audio) of+ici|فيديو كليب|حصري|뮤직비디오|out now|официальн|премьера (?:клипа|песни)|官方|ミュージックビデオ)(?![a-df-z]{3})/;
/** What follows fluff and still belongs to the song. */
const CONTINUES_SONG = /^(?:[([【]|(?:feat|ft|featuring|with|con|part|x|by|prod)\b|&)/i;

/** "Song (Official Video) Singer" is two parts. */
export function splitAtFluff(part: Part, channel: string): Part[] {
  const { text } = part;
  const masked = maskQuoted(text);
  for (const { start, end, inner } of bracketedPhrases(masked)) {
    const after = text.slice(end).replace(/^[ :,.]+/, '');
    const hasBothSides =
      withoutBracketed(text.slice(0, start)) && /^[\p{L}@#]|^(?:19|20)\d\d$/u.test(after) && masked === text;
    if (!hasBothSides || CONTINUES_SONG.test(after) || mentionsVersion(after)) continue;
    if (!isFluff(inner) && !/^song$/i.test(inner)) continue;
    if (isSameName(text.slice(0, start), channel)) continue;
    return [
      { ...part, text: text.slice(0, end) },
      { separator: 'bar', joint: ' | ', text: after },
    ];
  }
  return [part];
}

/** Drops "Official MV" and the like from the end, or from before a closing bracketed phrase or guest credit. */
export function dropBareFluff(text: string): string {
  const masked = maskQuoted(maskBracketed(text));
  for (const { index: start } of masked.matchAll(/(?<=[ \uE000])[^ \uE000]|(?<=[^\0-\u052f\uE000])[A-Z]/g)) {
    if (!BARE_FLUFF_START.test(fold(masked.slice(start)))) continue;
    const length = masked.slice(start).search(/ ?\uE000| (?:feat|ft)\b|$/i);
    if (isFluff(masked.slice(start, start + length))) {
      return collapseSpaces(text.slice(0, start).replace(/(?: !|[ ,+:：]){1,3}$/, '') + text.slice(start + length));
    }
  }
  return text;
}

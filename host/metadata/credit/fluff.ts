import { maskBracketed, replaceBracketed } from './brackets';
import { isSameName } from './names';
import { joinParts, type Part, partsOf } from './parts';
import { describesVideo, isFluff, isLabelTag, mentionsVersion } from './phrases';
import { maskQuoted } from './quotes';
import { collapseSpaces, fold, wordsOf } from './words';

export interface CleanPart extends Part {
  /** Fluff follows the song's name, so this hints at which part is the song. */
  hadFluff: boolean;
}

/** Without brackets round it, fluff must begin with words that seldom end a song's name. */
const BARE_FLUFF_START =
  /^(?:official|oficial|(?:with |w\/ ?)?lyrics?|lyrical|letra|m\/?v|pv|hd|hq|4k|\d{3,4}p|visuali[sz]er|(?:music|performance|dance practice|choreography|full|hd) (?:video|audio|song)|video (?:song|clip|lyric|oficial|official|ufficiale)|videoclip|(?:clip|clipe|audio) of+ici|out now|официальн|премьера (?:клипа|песни)|官方|ミュージックビデオ)(?![a-df-z]{3})/;
const ORDINARY_WORD = /^(?:video|audio|visual|premiere|download|new song|best song|sub|видео|текст)$/i;
const FLUFF_LABEL = /^([^:]{1,30}): /;
const TRAILING_HASHTAGS = /(?: #\p{L}[\p{L}\d_]*)+$/u;
const EMOJI = /(?:(?![©®™])\p{Emoji_Presentation}|\p{Extended_Pictographic}\uFE0F|[♪♫♬])[\u200d\uFE0F]?/gu;

/** The parts of a title with everything that is not about the song taken out. */
export function cleanPartsOf(title: string, channel: string): CleanPart[] {
  const parts = partsOf(collapseSpaces(title.replace(EMOJI, ' ')).replace(TRAILING_HASHTAGS, ''));
  const kept: CleanPart[] = [];
  let dropped: Part | undefined;
  for (const [at, part] of parts.entries()) {
    const text = cleanText(part.text, channel);
    // In "Artist - Video" a lone word is the song.
    const mayBeName = at < 2 && parts.length <= 2 && part.separator !== 'bar' && ORDINARY_WORD.test(text);
    const isQuoted = maskQuoted(text) !== text;
    const isUploadYear = at > 1 && /^(?:19|20)\d\d$/.test(text);
    if (text && !isUploadYear && (mayBeName || isQuoted || !isFluff(text))) {
      kept.push({
        ...part,
        ...(dropped?.separator === 'bar' ? dropped : {}),
        text,
        hadFluff: !part.text.endsWith(text),
      });
      dropped = undefined;
    } else dropped ??= part;
  }
  return kept;
}

function cleanText(text: string, channel: string): string {
  const unbracketed = collapseSpaces(replaceBracketed(text, (whole, inner) => cleanBracketed(whole, inner, channel)));
  const label = FLUFF_LABEL.exec(maskBracketed(unbracketed));
  const unlabelled = label && isFluff(label[0]) && !label[0].includes('\uE000') ? label[0].length : 0;
  return dropBareFluff(unbracketed.slice(unlabelled));
}

function cleanBracketed(whole: string, inner: string, channel: string): string {
  if (isFluff(inner) || wordsOf(inner).length === 0) return ' ';
  if (!mentionsVersion(inner)) {
    const isTag = whole.startsWith('[') && (isLabelTag(inner) || /^[A-Z]{2,6}\d{3,4}$/.test(inner));
    const isRelease = /\b(?:release|records|out now|free download|no copyright)\b/i.test(inner) && /\S \S/.test(inner);
    const isOwnTag = whole.startsWith('[') && isSameName(inner, channel);
    return isTag || isRelease || isOwnTag || describesVideo(inner) ? ' ' : whole;
  }
  // "(Live / Official Video)" keeps its brackets and the half that matters.
  const parts = partsOf(inner);
  const kept = parts.filter((part) => !isFluff(part.text));
  const trimmed = (kept.length < parts.length ? joinParts(kept) : inner).replace(
    /^official (?=.*\blive\b)(.*?)(?: music)? video$/i,
    '$1',
  );
  return trimmed ? whole.charAt(0) + trimmed + whole.slice(-1) : ' ';
}

/** Drops "Official MV" and the like from the end, or from before a closing bracketed phrase or guest credit. */
function dropBareFluff(text: string): string {
  const masked = maskQuoted(maskBracketed(text));
  for (const { index: start } of masked.matchAll(/(?<=[ \uE000])[^ \uE000]|(?<=[^\0-\u052f\uE000])[A-Z]/g)) {
    if (!BARE_FLUFF_START.test(fold(masked.slice(start)))) continue;
    const length = masked.slice(start).search(/ ?\uE000| (?:feat|ft)\b|$/i);
    if (isFluff(masked.slice(start, start + length))) {
      return collapseSpaces(text.slice(0, start).replace(/[ ,+:]{1,3}$/, '') + text.slice(start + length));
    }
  }
  return text;
}

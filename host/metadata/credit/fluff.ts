import { withoutArabicAdvertising } from './arabic';
import { bracketedPhrases, maskBracketed, replaceBracketed, withoutBracketed } from './brackets';
import { withoutDecoration } from './decoration';
import { credits, isSameName } from './names';
import { joinParts, type Part, partsOf } from './parts';
import { describesVideo, isFluff, isLabelTag, isTradeNote, mentionsVersion } from './phrases';
import { maskQuoted } from './quotes';
import { namesTieIn } from './tie-ins';
import { collapseSpaces, fold, wordsOf } from './words';

export interface CleanPart extends Part {
  /** Fluff follows the song's name, so this hints at which part is the song. */
  hadFluff: boolean;
}

/** Without brackets round it, fluff must begin with words that seldom end a song's name. */
const BARE_FLUFF_START =
  /^(?:official|offical|oficial|offizielles|musikvideo|teledysk|(?:con |com )?letra|legendado|(?:new|latest) \w+ songs?|new (?:song|video) 20|(?:with |w\/ ?)?lyrics?|lyrical|m\/?v|pv|hd|hq|4k|\d{3,4}p|visuali[sz]er|(?:music|performance|dance practice|choreography|special|mood|full|hd) (?:video|audio|song)|full (?:lyrical|hd|4k)|audio song|youtube ver|хит 20|song video|web ?clipe|dance practice|video (?:song|clip|klip|lirik|letra|lyric|officiel|oficial|official|ufficiale)|videoclip|(?:clip|clipe|audio) of+ici|فيديو كليب|حصري|뮤직비디오|out now|официальн|премьера (?:клипа|песни)|官方|ミュージックビデオ)(?![a-df-z]{3})/;
const ORDINARY_WORD =
  /^(?:video|audio|visual|premiere|download|new song|best song|sub|spot|parole|explicit|royalty|legenda|видео|текст|كلمات)$/i;
/** What follows fluff and still belongs to the song. */
const CONTINUES_SONG = /^(?:[([【]|(?:feat|ft|featuring|with|con|part|x|by|prod)\b|&)/i;
const UPLOAD_YEAR = /^(?:19|20)\d\d$/;
const FLUFF_LABEL = /^([^:]{1,30}): /;

/** The parts of a title with everything that is not about the song taken out. */
export function cleanPartsOf(title: string, channel: string): CleanPart[] {
  const parts = partsOf(withoutDecoration(title)).flatMap((part) => splitAtFluff(part, channel));
  const kept: CleanPart[] = [];
  let dropped: Part | undefined;
  for (const [at, part] of parts.entries()) {
    const text = cleanText(part.text, channel);
    // In "Artist - Video" a lone word is the song.
    const isNamePlace =
      at === 1 ? part.separator !== 'bar' : at === 0 && parts.length <= 2 && parts[1]?.separator !== 'bar';
    const isAmongCredits =
      parts.filter(({ separator }) => separator === 'bar').length > 1 && !credits(parts[0]?.text ?? '', channel);
    const mayBeName = isNamePlace && !isAmongCredits && ORDINARY_WORD.test(text);
    const isQuoted = maskQuoted(text) !== text;
    const isUploadYear = at > 1 && UPLOAD_YEAR.test(text);
    const isGenreTag = at === 0 && parts.length > 2 && /^\[[^\]]*\]$/.test(text);
    if (text && !isUploadYear && !isGenreTag && (mayBeName || isQuoted || !isFluff(text))) {
      kept.push({
        ...part,
        ...(dropped?.separator === 'bar' ? dropped : {}),
        text,
        hadFluff: !part.text.endsWith(text),
      });
      dropped = undefined;
    } else dropped ??= part;
  }
  return withSongKept(kept, title, channel);
}

/** Nobody uploads just their own name, so in "Owner - Lyrics" what looks like fluff is the song. */
function withSongKept(kept: CleanPart[], title: string, channel: string): CleanPart[] {
  const [only] = kept;
  const [, second] = partsOf(title);
  if (!only || kept.length > 1 || second?.separator !== 'dash' || !isSameName(only.text, channel)) return kept;
  if (isSameName(second.text, channel) || /official|oficial/i.test(withoutBracketed(second.text))) return kept;
  return [only, { ...second, text: withoutBracketed(second.text) || second.text, hadFluff: false }];
}

/** "Song (Official Video) Singer" is two parts. */
function splitAtFluff(part: Part, channel: string): Part[] {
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

function cleanText(text: string, channel: string): string {
  const unbracketed = collapseSpaces(replaceBracketed(text, (whole, inner) => cleanBracketed(whole, inner, channel)));
  const label = FLUFF_LABEL.exec(maskBracketed(unbracketed));
  const unlabelled = label && isFluff(label[0]) && !label[0].includes('\uE000') ? label[0].length : 0;
  return withoutArabicAdvertising(dropBareFluff(unbracketed.slice(unlabelled)));
}

function cleanBracketed(whole: string, inner: string, channel: string): string {
  if (isFluff(inner) || wordsOf(inner).length === 0 || /^(?:song|exclusive|20[12]\d)$/i.test(inner.trim())) return ' ';
  if (!mentionsVersion(inner)) {
    const isTag = whole.startsWith('[') && (isLabelTag(inner) || /^[A-Z]{2,6}\d{3,4}$/.test(inner));
    const isRelease = /\b(?:release|records|out now|free download|no copyright)\b/i.test(inner) && /\S \S/.test(inner);
    const isOwnTag = whole.startsWith('[') && isSameName(inner, channel);
    const isAside = describesVideo(inner) || namesTieIn(inner) || (isTradeNote(inner) && /\S \S/.test(inner));
    return isTag || isRelease || isOwnTag || isAside ? ' ' : whole;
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
      return collapseSpaces(text.slice(0, start).replace(/(?: !|[ ,+:：]){1,3}$/, '') + text.slice(start + length));
    }
  }
  return text;
}

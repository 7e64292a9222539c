import { maskBracketed, replaceBracketed, withoutBracketed } from './brackets';
import { credits, isSameName } from './names';
import { joinParts, type Part, partsOf } from './parts';
import { describesVideo, isFluff, isLabelTag, isNoteOnVideo, isTradeNote, mentionsVersion } from './phrases';
import { maskQuoted } from './quotes';
import { namesTieIn } from './tie-ins';
import { collapseSpaces, wordsOf } from './words';

export interface CleanPart extends Part {
  /** Fluff follows the song's name, so this hints at which part is the song. */
  hadFluff: boolean;
}

const ORDINARY_WORD =
  /^(?:video|audio|visual|premiere|download|new song|best song|sub|spot|parole|explicit|royalty|legenda|видео|текст|كلمات)$/i;
const UPLOAD_YEAR = /^(?:19|20)\d\d$/;
/** "Official Live Video" and "Remix (Audio)". */
const NOTE_AMID_FLUFF =
  /^(?:official |hd )?(.*?)(?: (?:official |music |lyric )*(?:video|clip)| \((?:audio|video)\))$/i;
const FLUFF_LABEL = /^([^:]{1,30}): /;

/** The parts of a title with everything that is not about the song taken out. */
export function withoutFluff(parts: Part[], channel: string, trim: (text: string) => string): CleanPart[] {
  const kept: CleanPart[] = [];
  let dropped: Part | undefined;
  for (const [at, part] of parts.entries()) {
    const text = trim(cleanText(part.text, channel));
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
  return withSongKept(kept, parts, channel);
}

/** Nobody uploads just their own name, so in "Owner - Lyrics" what looks like fluff is the song. */
function withSongKept(kept: CleanPart[], parts: Part[], channel: string): CleanPart[] {
  const [only] = kept;
  const [, second] = parts;
  if (!only || kept.length > 1 || second?.separator !== 'dash' || !isSameName(only.text, channel)) return kept;
  if (isSameName(second.text, channel) || /official|oficial/i.test(withoutBracketed(second.text))) return kept;
  return [only, { ...second, text: withoutBracketed(second.text) || second.text, hadFluff: false }];
}

function cleanText(text: string, channel: string): string {
  const unbracketed = collapseSpaces(replaceBracketed(text, (whole, inner) => cleanBracketed(whole, inner, channel)));
  const label = FLUFF_LABEL.exec(maskBracketed(unbracketed));
  const unlabelled = label && isFluff(label[0]) && !label[0].includes('\uE000') ? label[0].length : 0;
  return unbracketed.slice(unlabelled);
}

function cleanBracketed(whole: string, inner: string, channel: string): string {
  if (isFluff(inner) || wordsOf(inner).length === 0 || /^(?:song|exclusive|20[12]\d)$/i.test(inner.trim())) return ' ';
  if (!mentionsVersion(inner)) {
    const isTag = whole.startsWith('[') && (isLabelTag(inner) || /^[A-Z]{2,6}\d{3,4}$/.test(inner));
    const isRelease = /\b(?:release|records|out now|free download|no copyright)\b/i.test(inner) && /\S \S/.test(inner);
    const isOwnTag = whole.startsWith('[') && isSameName(inner, channel);
    const isAside =
      describesVideo(inner) || isNoteOnVideo(inner) || namesTieIn(inner) || (isTradeNote(inner) && /\S \S/.test(inner));
    return isTag || isRelease || isOwnTag || isAside ? ' ' : whole;
  }
  // "(Live / Official Video)" keeps its brackets and the half that matters.
  const parts = partsOf(inner);
  const kept = parts.filter((part) => !isFluff(part.text));
  const trimmed = (kept.length < parts.length ? joinParts(kept) : inner).replace(NOTE_AMID_FLUFF, '$1');
  return trimmed ? whole.charAt(0) + trimmed + whole.slice(-1) : ' ';
}

import { bracketedPhrases, maskBracketed, withoutBracketed } from './brackets';
import type { CleanPart } from './fluff';
import { credits, isSameName } from './names';
import { joinParts } from './parts';
import { isLabelTag, isVersionNote, mentionsVersion } from './phrases';
import { firstQuotation } from './quotes';
import { collapseSpaces } from './words';

export interface Reading {
  layout: 'dash' | 'reversed' | 'quoted' | 'other' | 'song-only';
  /** Absent when the title names no artist. */
  artist?: string;
  song: string;
}

const JAPANESE = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u;
/** An anime or drama tie-in, whose name is quoted just as a song's is. */
const TIE_IN = /アニメ|ドラマ|映画|主題歌|テーマ/;

/** Finds the artist and the song among a title's parts. `owner` is the name most likely to be the artist's. */
export function readLayout(allParts: CleanPart[], owner: string): Reading {
  const parts = withoutLeadingTag(allParts, owner);
  const [first, second] = parts;
  if (!first) return { layout: 'song-only', song: '' };
  const quoted = readQuoted(first, parts.slice(1), owner);
  if (quoted) return quoted;
  if (second && (!isVersionNote(second.text) || credits(first.text, owner) || namesSong(second))) {
    return readSeparated(first, second, parts.slice(2), owner);
  }
  return readUnseparated(first, parts.slice(1), owner);
}

/** "Artist - Song Remix" has more to say than "Song - Radio Edit". */
function namesSong(part: CleanPart): boolean {
  return /\S+ \S+ \S+ remix$|\bremix\b.*\)$/i.test(part.text);
}

/** "[Genre] - Artist - Song" and "07 - Artist - Song". */
function withoutLeadingTag(parts: CleanPart[], owner: string): CleanPart[] {
  const [first, , third] = parts;
  if (!first || third?.separator !== 'dash' || credits(first.text, owner)) return parts;
  return /^\d{0,2}$/.test(withoutBracketed(first.text)) ? parts.slice(1) : parts;
}

function readQuoted(first: CleanPart, rest: CleanPart[], owner: string): Reading | undefined {
  const quotation = firstQuotation(first.text);
  if (!quotation) return undefined;
  const { before, quoted, after } = quotation;
  const artist = before.replace(/[ :：/-]{1,3}$/, '').trim();
  if (!withoutBracketed(artist) && !isSameName(artist, owner)) {
    const performer = /^ (?:by|performed by) (.+)/i.exec(after)?.[1] ?? (credits(after, owner) ? after.trim() : '');
    return performer ? { layout: 'reversed', artist: performer, song: quoted } : undefined;
  }
  const isNickname = rest[0]?.separator === 'dash' && !isVersionNote(rest[0].text) && !isSameName(artist, owner);
  if (isNickname || TIE_IN.test(artist) || /\b(?:from|of|the|to|a|on|in)$/.test(withoutBracketed(artist))) {
    return undefined;
  }
  return { layout: 'quoted', artist: bareArtist(artist), song: withNotes(quoted + noteAfterQuote(after), rest) };
}

function readSeparated(first: CleanPart, second: CleanPart, rest: CleanPart[], owner: string): Reading {
  const [firstIsOwner, secondIsOwner] = [credits(first.text, owner), credits(beforeGuests(second.text), owner)];
  const dashed = second.separator === 'dash';
  if (!dashed && rest[0]?.separator === 'dash' && !secondIsOwner && !firstIsOwner && second.separator === 'slash') {
    // "One / Other - Song": the slash belongs to the credit.
    return readSeparated({ ...first, text: joinParts([first, second]) }, rest[0], rest.slice(1), owner);
  }
  if (!dashed && rest[0]?.separator === 'dash' && (secondIsOwner || second.separator === 'slash')) {
    const artist = second.separator === 'slash' ? joinParts([first, second]) : second.text;
    return { layout: 'dash', artist, song: songOf(rest[0], rest.slice(1), owner) };
  }
  if (!firstIsOwner) {
    const castList = rest.filter((part) => part.separator === 'bar' && !isLabelTag(part.text)).length >= 2;
    const songComesFirst =
      (first.hadFluff && !second.hadFluff) ||
      (second.separator === 'slash' && JAPANESE.test(first.text + second.text)) ||
      (!dashed && (castList || (rest.length > 0 && !second.hadFluff && isLabelTag(owner))));
    if (secondIsOwner || songComesFirst) {
      const named = secondIsOwner || isLabelTag(owner) ? second : rest.find((part) => credits(part.text, owner));
      return { layout: 'reversed', artist: (named ?? second).text, song: songOf(first, rest.filter(isNote), owner) };
    }
  }
  return { layout: dashed ? 'dash' : 'other', artist: bareArtist(first.text), song: songOf(second, rest, owner) };
}

function readUnseparated(only: CleanPart, notes: CleanPart[], owner: string): Reading {
  const { text } = only;
  const reading = (artist: string, song: string): Reading => ({
    layout: 'other',
    artist: artist.trim(),
    song: songOf({ ...only, text: song.trim() }, notes, owner),
  });
  const [tag] = bracketedPhrases(text);
  if (tag?.start === 0 && tag.end < text.length && credits(tag.inner, owner)) {
    return reading(tag.inner, text.slice(tag.end));
  }
  if (tag && /^[【〖]/.test(text.slice(tag.start)) && credits(text.slice(0, tag.start), owner)) {
    return reading(text.slice(0, tag.start), tag.inner + text.slice(tag.end));
  }
  // These marks also occur inside names and songs, so one side has to be the owner.
  for (const { index, 0: mark } of maskBracketed(text).matchAll(/: |[：\-/_]| by /gi)) {
    const [left, right] = [text.slice(0, index), text.slice(index + mark.length)];
    if (!left.trim() || !right.trim()) continue;
    if (!/by/i.test(mark) && credits(left, owner)) return reading(left, right);
    if (isSameName(right, owner) && !/cover(?:ed)?$/i.test(left))
      return { ...reading(right, left), layout: 'reversed' };
  }
  return { layout: 'song-only', song: songOf(only, notes, owner) };
}

/** The song with the parts that continue it; what follows a bar is a genre, a series or a label. */
function songOf(song: CleanPart, rest: CleanPart[], owner: string): string {
  const quotation = firstQuotation(song.text);
  if (
    quotation &&
    !quotation.before &&
    (JAPANESE.test(quotation.after) || noteAfterQuote(quotation.after) === quotation.after)
  ) {
    return withNotes(quotation.quoted + noteAfterQuote(quotation.after), rest);
  }
  const end = rest.findIndex((part) => part.separator === 'bar' || isSameName(part.text, owner));
  if (end < 0) return joinParts([song, ...rest]);
  return withNotes(joinParts([song, ...rest.slice(0, end)]), rest.slice(end));
}

function withNotes(song: string, rest: CleanPart[]): string {
  return collapseSpaces([song, ...rest.filter(isNote).map((part) => part.joint + part.text)].join(''));
}

function isNote(part: CleanPart): boolean {
  return isVersionNote(part.text);
}

function noteAfterQuote(after: string): string {
  return mentionsVersion(after) || (!withoutBracketed(after) && !TIE_IN.test(after)) ? after : '';
}

function beforeGuests(text: string): string {
  return text.replace(/ (?:feat\.?|ft\.?|featuring) .*/i, '');
}

/** Takes off a leading "[Genre]" or "07." and the brackets of "【Artist】". */
function bareArtist(text: string): string {
  const [tag] = bracketedPhrases(text);
  if (tag?.start !== 0 || !/^[[【]/.test(text)) return text.replace(/^\d{1,2}\. /, '');
  return text.slice(tag.end).trim() || tag.inner;
}

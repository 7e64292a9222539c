import { bracketedPhrases, replaceBracketed, withoutBracketed } from './brackets';
import { asCover } from './covers';
import { readCreditList } from './credit-list';
import type { CleanPart } from './fluff';
import { credits, looksLikeName, withoutGuests } from './names';
import { hasSongFirst, hasStageTitle, swap } from './order';
import { joinParts } from './parts';
import { isLabelTag, isTradeNote, isVersionNote, mentionsVersion, soundsSouthAsian } from './phrases';
import { firstQuotation } from './quotes';
import { withoutSecondScript } from './second-script';
import { quotedSongFrom, songFrom, withNotes } from './song';
import { TIE_IN } from './tie-ins';
import { readTightlyJoined } from './tight-layout';
import { readRunOn, readUnmarked } from './unmarked';

export interface Reading {
  layout: 'dash' | 'reversed' | 'quoted' | 'other' | 'list' | 'cover' | 'unmarked' | 'song-only';
  /** Whether a list is a film's, which names the cast before the musicians. */
  isFilm?: boolean;
  /** Absent when the title names no artist. */
  artist?: string;
  song: string;
}

const RELEASE_NUMBER = / ?\d+(?:st|nd|rd|th) ?(?:digital |mini )?(?:single|album|シングル) ?$/i;
const JAPANESE = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u;

/** Finds the artist and the song among a title's parts. `owner` is the name most likely to be the artist's. */
export function readLayout(written: CleanPart[], owner: string, title: string): Reading {
  const parts = withoutSecondScript(written, owner);
  const [first, ...rest] = parts;
  if (!first) return { layout: 'song-only', song: '' };
  const reading: Reading = readQuoted(first, rest, owner) ??
    readCreditList(parts, owner, title) ??
    readOwnRemix(first, rest, owner) ??
    readRunOn(parts, owner) ??
    readClosingLineUp(parts, owner) ??
    readSongFirst(first, rest, owner) ??
    readArtistFirst(first, rest, owner) ??
    readTightlyJoined(first, rest, owner) ??
    readUnmarked(first, rest, owner) ?? { layout: 'song-only', song: songFrom(first.text, rest, owner) };
  return asCover(reading, parts, owner);
}

function readQuoted(first: CleanPart, rest: CleanPart[], owner: string): Reading | undefined {
  const quotation = firstQuotation(first.text);
  if (!quotation) return undefined;
  const { before, quoted, after } = quotation;
  const artist = bareArtist(
    before
      .replace(RELEASE_NUMBER, '')
      .replace(/[ :：/-]{1,3}$/, '')
      .trim(),
  );
  if (!withoutBracketed(artist)) {
    const performer = /^ (?:performed )?by (.+)/i.exec(after)?.[1] ?? (credits(after, owner) ? after.trim() : '');
    const artist = performer || (rest[0] && !isVersionNote(rest[0].text) && !withoutBracketed(after) && rest[0].text);
    return artist ? swap(quoted, artist) : undefined;
  }
  const isOwner = credits(artist, owner);
  // 'Jo "Nickname" Smith - Song' and 'Theme from "A Film"' quote something other than the song.
  const isNickname = rest[0]?.separator === 'dash' && !isVersionNote(rest[0].text) && !isOwner;
  const isSentence = !isOwner && (/\b(?:from|of|the|to|a|on|in)$/.test(artist) || !looksLikeName(artist));
  if (isNickname || isSentence || TIE_IN.test(artist)) return undefined;
  // Of 'Album' Part 2 'Song', nothing says which is the song.
  const quotesTwice = firstQuotation(after) && !TIE_IN.test(after);
  return {
    layout: 'quoted',
    artist,
    song: quotesTwice ? first.text.slice(before.length) : quotedSongFrom(quotation, rest),
  };
}

/** "Song - Owner Remix" names no artist. */
function readOwnRemix(first: CleanPart, rest: CleanPart[], owner: string): Reading | undefined {
  const remixer = /^(.+) (?:remix|edit|flip|bootleg|rework)$/i.exec(withoutBracketed(rest[0]?.text ?? ''))?.[1];
  if (!remixer || !credits(remixer, owner) || credits(first.text, owner)) return undefined;
  return { layout: 'reversed', artist: remixer, song: songFrom(first.text, rest, owner) };
}

/** Brazilian funk writes "Line - Another Line - MC One, MC Other (Producers)". */
function readClosingLineUp(parts: CleanPart[], owner: string): Reading | undefined {
  const last = parts.at(-1);
  const lines = parts.slice(0, -1);
  if (
    last?.separator !== 'dash' ||
    lines.length === 0 ||
    !hasStageTitle(last.text) ||
    mentionsVersion(withoutBracketed(last.text))
  )
    return undefined;
  if (lines.some(({ text }) => hasStageTitle(text) || credits(text, owner))) return undefined;
  const isLineUp = /,| e /.test(withoutBracketed(last.text));
  const unproduced = replaceBracketed(last.text, (whole, inner) =>
    mentionsVersion(inner.replace(/prod/gi, '')) ? whole : '',
  );
  return isLineUp ? swap(joinParts(lines), unproduced.trim()) : undefined;
}

function readSongFirst(first: CleanPart, rest: CleanPart[], owner: string): Reading | undefined {
  const [second, ...others] = rest;
  if (!second || credits(first.text, owner) || isVersionNote(second.text) || isTradeNote(second.text)) return undefined;
  const song = withNotes(songFrom(first.text, [], owner), others);
  const byOwner = (part: CleanPart): boolean => credits(withoutGuests(part.text), owner);
  if (byOwner(second) && (!isLabelTag(owner) || second.separator === 'dash' || others.length === 0)) {
    return swap(song, second.text);
  }
  const isJapaneseOrder = second.separator === 'slash' && JAPANESE.test(first.text + second.text);
  return isJapaneseOrder || hasSongFirst(first.text, second.text) ? swap(song, second.text) : undefined;
}

function readArtistFirst(first: CleanPart, rest: CleanPart[], owner: string): Reading | undefined {
  const [second, ...others] = rest;
  if (!second) return undefined;
  const isDash = second.separator === 'dash';
  // With nothing else to go on, "Love Song" is a name.
  const isAdvert = isTradeNote(second.text) && (others.length > 0 || soundsSouthAsian(second.text));
  const isPlausible = !isVersionNote(second.text) && (isDash || (looksLikeName(first.text) && !isAdvert));
  if (!isPlausible && !credits(first.text, owner)) return undefined;
  return {
    layout: isDash ? 'dash' : 'other',
    artist: bareArtist(first.text),
    song: songFrom(second.text, others, owner),
  };
}

/** Takes off a leading "[Genre]" or "07." and the brackets of "【Artist】". */
function bareArtist(text: string): string {
  const [tag] = bracketedPhrases(text);
  if (tag?.start !== 0 || !/^[[【]/.test(text)) return text.replace(/^\d{1,2}\. /, '');
  return text.slice(tag.end).trim() || (text.startsWith('【') ? tag.inner : text);
}

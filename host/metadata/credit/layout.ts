import { bracketedPhrases, withoutBracketed } from './brackets';
import type { CleanPart } from './fluff';
import { credits, looksLikeName, withoutGuests } from './names';
import { joinParts } from './parts';
import { isLabelTag, isVersionNote } from './phrases';
import { firstQuotation } from './quotes';
import { quotedSongFrom, songFrom, TIE_IN, withNotes } from './song';
import { readTightlyJoined } from './tight-layout';

export interface Reading {
  layout: 'dash' | 'reversed' | 'quoted' | 'other' | 'song-only';
  /** Absent when the title names no artist. */
  artist?: string;
  song: string;
}

const JAPANESE = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u;

/** Finds the artist and the song among a title's parts. `owner` is the name most likely to be the artist's. */
export function readLayout(parts: CleanPart[], owner: string): Reading {
  const [first, ...rest] = withCreditFirst(parts, owner);
  if (!first) return { layout: 'song-only', song: '' };
  return (
    readQuoted(first, rest, owner) ??
    readColonCredit(first, rest, owner) ??
    readSongFirst(first, rest, owner) ??
    readArtistFirst(first, rest, owner) ??
    readTightlyJoined(first, rest, owner) ?? { layout: 'song-only', song: songFrom(first.text, rest, owner) }
  );
}

/** Skips the lead of "[Genre] - Artist - Song" or "Series | Artist - Song", and rejoins "One / Other - Song". */
function withCreditFirst(parts: CleanPart[], owner: string): CleanPart[] {
  const [first, second, third] = parts;
  if (!first || !second || third?.separator !== 'dash' || isVersionNote(third.text)) return parts;
  if (second.separator === 'slash') return [{ ...first, text: joinParts([first, second]) }, ...parts.slice(2)];
  if (credits(first.text, owner)) return parts;
  const isTag = /^(?:0\d|\d)?$/.test(withoutBracketed(first.text));
  return isTag || (second.separator === 'bar' && credits(second.text, owner)) ? parts.slice(1) : parts;
}

function readQuoted(first: CleanPart, rest: CleanPart[], owner: string): Reading | undefined {
  const quotation = firstQuotation(first.text);
  if (!quotation) return undefined;
  const { before, quoted, after } = quotation;
  const artist = bareArtist(before.replace(/[ :：/-]{1,3}$/, '').trim());
  if (!withoutBracketed(artist)) {
    const performer = /^ (?:performed )?by (.+)/i.exec(after)?.[1] ?? (credits(after, owner) ? after.trim() : '');
    const artist = performer || (rest[0] && !isVersionNote(rest[0].text) && !withoutBracketed(after) && rest[0].text);
    return artist ? { layout: 'reversed', artist, song: quoted } : undefined;
  }
  const isOwner = credits(artist, owner);
  // 'Jo "Nickname" Smith - Song' and 'Theme from "A Film"' quote something other than the song.
  const isNickname = rest[0]?.separator === 'dash' && !isVersionNote(rest[0].text) && !isOwner;
  const isSentence = !isOwner && (/\b(?:from|of|the|to|a|on|in)$/.test(artist) || !looksLikeName(artist));
  if (isNickname || isSentence || TIE_IN.test(artist)) return undefined;
  return { layout: 'quoted', artist, song: quotedSongFrom(quotation, rest) };
}

/** "Artist: Song | Producer | Album". */
function readColonCredit(first: CleanPart, rest: CleanPart[], owner: string): Reading | undefined {
  const leadsWithOwner = rest[0]?.separator === 'bar' && credits(first.text.split(': ')[0] ?? '', owner);
  return leadsWithOwner ? readTightlyJoined(first, rest, owner) : undefined;
}

function readSongFirst(first: CleanPart, rest: CleanPart[], owner: string): Reading | undefined {
  const [second, ...others] = rest;
  if (!second || credits(first.text, owner) || isVersionNote(second.text)) return undefined;
  const song = withNotes(songFrom(first.text, [], owner), others);
  const byOwner = (part: CleanPart): boolean => credits(withoutGuests(part.text), owner);
  if (byOwner(second) && (!isLabelTag(owner) || second.separator === 'dash' || others.length === 0)) {
    return { layout: 'reversed', artist: second.text, song };
  }
  const barCount = rest.filter((part) => part.separator === 'bar').length;
  if (barCount >= (second.separator === 'bar' ? 2 : 3)) {
    // "Song | Film | Cast | Singer" does not say who sings, unless it is the owner.
    const artist = others.find((part) => byOwner(part) && !isLabelTag(owner))?.text;
    if (artist) return { layout: 'reversed', artist, song };
    if (!second.hadFluff) {
      return barCount > 2 ? { layout: 'song-only', song } : { layout: 'reversed', artist: second.text, song };
    }
  }
  const fluffLeads = first.hadFluff && !second.hadFluff && looksLikeName(second.text);
  const isJapaneseOrder = second.separator === 'slash' && JAPANESE.test(first.text + second.text);
  return fluffLeads || isJapaneseOrder ? { layout: 'reversed', artist: second.text, song } : undefined;
}

function readArtistFirst(first: CleanPart, rest: CleanPart[], owner: string): Reading | undefined {
  const [second, ...others] = rest;
  if (!second) return undefined;
  const isDash = second.separator === 'dash';
  const isPlausible = !isVersionNote(second.text) && (isDash || looksLikeName(first.text));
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

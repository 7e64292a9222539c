import { bracketedPhrases, withoutBracketed } from '../brackets';
import { credits, looksLikeName } from '../names';
import { swap } from '../order';
import { isTradeNote, isVersionNote, soundsSouthAsian } from '../phrases';
import { firstQuotation } from '../quotes';
import type { Parted, Reading } from '../reading';
import { quotedSongFrom, songFrom } from '../song';
import { TIE_IN } from '../tie-ins';

const RELEASE_NUMBER = / ?\d+(?:st|nd|rd|th) ?(?:digital |mini )?(?:single|album|シングル) ?$/i;

export function readQuoted({ first, rest, owner }: Parted): Reading | undefined {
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

export function readArtistFirst({ first, rest, owner }: Parted): Reading | undefined {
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

/** Takes off a leading "[Genre]" or "07.", a closing "(1977)" and the brackets of "【Artist】". */
function bareArtist(text: string): string {
  const [tag] = bracketedPhrases(text);
  if (tag?.start !== 0 || !/^[[【]/.test(text)) return text.replace(/^\d{1,2}\. |(?<=.) \((?:19|20)\d\d\)$/g, '');
  return text.slice(tag.end).trim() || (text.startsWith('【') ? tag.inner : text);
}

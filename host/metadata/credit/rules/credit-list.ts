import { maskBracketed, withoutBracketed } from '../brackets';
import type { CleanPart } from '../fluff';
import { credits, isSameName, looksLikeName } from '../names';
import { isLabelName, isTradeNote, isVersionNote, soundsSouthAsian } from '../phrases';
import type { Parted, Reading } from '../reading';
import { differInScript, isWrittenIn } from '../scripts';
import { songFrom, withNotes, withoutSongWord } from '../song';
import { anyWordOf, fold } from '../words';

const FILM = anyWordOf('lyrical video_song full_video movie tamil telugu kannada malayalam bollywood');
const SINGLE = anyWordOf('(?:official|music)_video punjabi haryanvi bhojpuri rajasthani');
const NAMED_SINGER = /^(?:singers?|sung by)[ :.-]+(.+)/i;
const GUEST = /^(?:feat|ft)\b/i;

/** "Song | Film | Cast | Singer", as film and label uploads are titled. */
export function readCreditList({ parts: written, owner, title }: Parted): Reading | undefined {
  if (!written.some((part) => part.separator === 'bar')) return undefined;
  const isSouthAsian = soundsSouthAsian(`${title} ${owner}`);
  const [first, ...rest] = splitAtColon(written).filter((part) => !isTradeNote(part.text));
  if (!first || (credits(first.text, owner) && !isLabelName(owner))) return undefined;

  const names = rest.filter((part) => isNameOnList(part, first, owner));
  const [second] = rest;
  const isJoined = second !== undefined && second.separator !== 'bar';
  const needed = (isSouthAsian ? 1 : isJoined && !isLabelName(owner) ? 3 : 2) + (isJoined ? 1 : 0);
  if (names.length < needed) return undefined;

  const hasCast = names.length > 3 && (/full song/i.test(title) || (isJoined && second.hadFluff));
  const isFilm = (FILM.test(fold(title)) || hasCast) && !SINGLE.test(fold(title));
  const notes = rest.filter((part) => !GUEST.test(part.text));
  const nameOf = (part: CleanPart): string => withNotes(withoutSongWord(songFrom(part.text, [], owner)), notes);
  // Fluff follows the song, so this is "Film: Song (Lyrical)" or "Singer | Song (Official Video)".
  if (second?.hadFluff && !first.hadFluff && !credits(second.text, owner)) {
    const isSingle = !isFilm || (names.length < 3 && second.joint !== ': ');
    if (isSingle)
      return second.joint === ': ' ? { layout: 'other', artist: first.text, song: nameOf(second) } : undefined;
    return { layout: 'list', isFilm, artist: singerAmong(names.slice(1), owner, isFilm), song: nameOf(second) };
  }
  return { layout: 'list', isFilm, artist: singerAmong(names, owner, isFilm), song: nameOf(first) };
}

/** In a list, "Song: Singer" and "Song -Film" are two entries. */
function splitAtColon(parts: CleanPart[]): CleanPart[] {
  const [first, ...rest] = parts;
  const colon = first ? maskBracketed(first.text).search(/(?<=\S) ?:(?!\d) ?(?=\S)/) : -1;
  if (!first || colon < 0) return parts;
  const after = first.text.slice(colon).replace(/^ ?: ?/, '');
  return [
    { ...first, text: first.text.slice(0, colon), hadFluff: false },
    { ...first, text: after, separator: 'dash', joint: ': ' },
    ...rest,
  ];
}

function isNameOnList({ text }: CleanPart, song: CleanPart, owner: string): boolean {
  if (isVersionNote(text) || isLabelName(text) || !withoutBracketed(text)) return false;
  if (credits(text, owner) || NAMED_SINGER.test(text)) return true;
  const repeatsSong = isSameName(text, song.text) || (differInScript(text, song.text) && !isWrittenIn(text, 'latin'));
  return !repeatsSong && looksLikeName(text);
}

/** A single names its singer first. A film song names the film and the cast first, and the musicians last. */
function singerAmong(names: CleanPart[], owner: string, isFilm: boolean): string | undefined {
  const texts = names.map(({ text }) => text);
  const named = texts.map((text) => NAMED_SINGER.exec(text)?.[1]).find(Boolean);
  const own = texts.find((text) => credits(text, owner));
  const tagged = texts.find((text) => /^[@#]/.test(text));
  const musicians = texts.slice(2).findLast((text) => text.includes(',')) ?? texts.slice(2).at(-1);
  return (named ?? own ?? tagged ?? (isFilm ? musicians : texts[0]))?.replace(/(?<=^|[ ,])[@#](?=\p{L})/gu, '');
}

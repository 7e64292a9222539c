import { maskBracketed, withoutBracketed } from './brackets';
import type { CreditLines } from './credit-lines';
import type { CleanPart } from './fluff';
import { credits, isSameName, withoutGuests } from './names';
import { joinParts } from './parts';
import { isLabelName, isTradeNote } from './phrases';
import type { Reading } from './reading';
import { withoutSongWord } from './song';
import { wordsOf } from './words';

export interface DescribedSong {
  singers: string[];
  song: string;
}

/** The singers and song from the description's credit lines, unless the title has said it better. */
export function describedSongOf(
  lines: CreditLines,
  parts: CleanPart[],
  reading: Reading,
  owner: string,
): DescribedSong | undefined {
  const isList = reading.layout === 'list';
  // A film song without a named singer goes under its composer.
  const isComposersFilm = isList && reading.isFilm === true && lines.singers.length === 0;
  const singers = isComposersFilm ? lines.composers : lines.singers;
  const [lead] = singers;
  if (!lead) return undefined;

  const { artist = '' } = reading;
  const song = songIn(parts, lines.song);
  const isSinger = (text: string): boolean => singers.some((singer) => credits(text, withoutGuests(singer)));
  const songLeads = song !== undefined && isSameName(withoutSongWord(artist), song);
  const isArtistFirst = ['dash', 'quoted', 'other'].includes(reading.layout);
  const isSwapped = isArtistFirst && !isSinger(artist) && (songLeads || isSinger(reading.song));
  const isOwnSong = credits(artist, owner) && !isLabelName(artist);
  const fillsGap = reading.artist
    ? !isOwnSong && !isSinger(artist) && lines.saysSinger && parts.length > 2
    : lines.saysSinger || (song !== undefined && isLabelName(owner));
  if (!isList && !isSwapped && !fillsGap) return undefined;

  const isReadingRight = !isSwapped && !isSinger(reading.song) && (!song || isSameName(reading.song, song));
  if (isReadingRight && reading.layout !== 'dash') return { singers, song: reading.song };
  const firstOther = parts.find(({ text }) => !isSinger(text) && !isTradeNote(text))?.text;
  return { singers, song: song ?? withoutSongWord(firstOther ?? reading.song) };
}

/** The described song as the title spells it. Descriptions get copied between uploads, so it has to be there. */
function songIn(parts: CleanPart[], described = ''): string | undefined {
  const name = withoutSongWord(withoutBracketed(described));
  const key = wordsOf(name).join('');
  if (!key) return undefined;
  const whole = parts.map(({ text }) => withoutSongWord(text)).find((text) => isSameName(text, name));
  if (whole) return whole;
  const title = joinParts(parts);
  const words = [...maskBracketed(title).matchAll(/[\p{L}\p{M}\p{N}]+/gu)];
  for (const [at, first] of words.entries()) {
    let spelt = '';
    for (const word of words.slice(at)) {
      spelt += wordsOf(word[0]).join('');
      if (spelt === key) return title.slice(first.index, word.index + word[0].length);
      if (!key.startsWith(spelt)) break;
    }
  }
  return undefined;
}

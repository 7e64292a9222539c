import type { Doubt } from '../../../shared/doubts';
import { withoutBracketed } from './brackets';
import { isMusicOnlyChannel, soundsLikeMusicChannel } from './channel';
import type { CleanPart } from './fluff';
import { credits, looksLikeName, withoutGuests } from './names';
import { agreesWithCard, type MusicCard, swap } from './order';
import { partsOf } from './parts';
import { isLabelName, isVersionNote } from './phrases';
import { firstQuotation } from './quotes';
import type { Reading } from './reading';
import { anyWordOf, collapseSpaces, fold } from './words';

const ABOUT_UPLOAD = anyWordOf('official oficial video audio lyrics letra hd hq 4k');
const CLOSING_YEAR = / (?:19|20)\d\d$/;
/** Two or three capitalised words, or several names. */
const LIKE_A_CREDIT = /^\p{Lu}\S+ \p{Lu}\S+(?: Live .*)?$|\p{Lu}\S+ \p{Lu}\S+(?:,| [&e]) ?\p{Lu}\S+ \p{Lu}/u;

export interface ReadTitle {
  reading: Reading;
  parts: CleanPart[];
  channel: string;
  owner: string;
  card?: MusicCard;
}

export function isCompany(name: string): boolean {
  return isLabelName(name) || soundsLikeMusicChannel(name) || isMusicOnlyChannel(name);
}

/** The channel or the music card names the artist that the title was read to have. */
export function isConfirmed({ reading, owner, card }: ReadTitle): boolean {
  const isOwner = credits(reading.artist ?? '', owner) && !(reading.layout === 'list' && isLabelName(owner));
  return isOwner || (card !== undefined && agreesWithCard(reading, card));
}

/** What is unsure about names that come from the title alone. */
export function doubtAbout(title: ReadTitle): Doubt | undefined {
  const { reading, parts, channel } = title;
  const { layout, artist, song } = reading;
  if (!artist) return { reason: 'channel', other: readWithoutChannel(song) };
  if (!isConfirmed(title)) {
    if (layout === 'list') return { reason: 'credit-list', other: nextOnList(reading, parts) };
    const isPlain = (layout === 'dash' || layout === 'quoted') && looksLikeName(artist);
    const mayBeSongFirst =
      layout === 'dash' && (parts[0]?.hadFluff || (!isCompany(channel) && isCreditAfterSong(artist, song)));
    if (!isPlain || mayBeSongFirst) return { reason: 'order', other: swapped(artist, song) };
  }
  return extraWordsIn(artist, song);
}

/** A song's name with more than the rules could account for. */
export function extraWordsIn(artist: string, song: string): Doubt | undefined {
  const [first, ...rest] = partsOf(song);
  const hasExtra =
    rest.some(({ text }) => !isVersionNote(text) && !/ (?:remix|version|edit|mix)$/i.test(text)) ||
    ABOUT_UPLOAD.test(fold(song).replace(/^\S+/, '')) ||
    CLOSING_YEAR.test(song);
  if (!hasExtra) return undefined;
  const title = collapseSpaces(withoutBracketed(first?.text ?? song)).replace(CLOSING_YEAR, '');
  return { reason: 'extra-words', other: title && title !== song ? { artist, title } : undefined };
}

export function swapped(artist: string, song: string): Doubt['other'] {
  const other = swap(artist, song);
  return { artist: other.artist ?? song, title: other.song };
}

/** Fans put the song first now and then. It shows when the second half is shaped more like a name than the first. */
function isCreditAfterSong(first: string, second: string): boolean {
  return LIKE_A_CREDIT.test(withoutGuests(withoutBracketed(second))) && !/[,&]| (?:x|feat|ft)\b/i.test(first);
}

/** Takes quotes or a bare hyphen for the break that the rules did not dare to. */
function readWithoutChannel(song: string): Doubt['other'] {
  const quotation = firstQuotation(song);
  const halves = quotation
    ? [quotation.before + quotation.after, quotation.quoted]
    : /^(.+?)[-:](.+)$/.exec(song)?.slice(1);
  const [artist, title] = (halves ?? []).map(collapseSpaces);
  return artist && title ? { artist, title } : undefined;
}

/** The name nearest before the one that was taken, as singers stand late in a list. */
function nextOnList({ artist, song }: Reading, parts: CleanPart[]): Doubt['other'] {
  const names = parts.slice(1).filter(({ text }) => text !== artist && !text.includes(song) && looksLikeName(text));
  const other = names.findLast(({ text }) => !isLabelName(text));
  return other && { artist: other.text, title: song };
}

import type { FoundSong } from '../../youtube/music/search';
import { guestsIn } from '../credit/artists';
import { anyWordOf, fold } from '../credit/words';
import { isSameArtist } from './same-artist';
import { keyOf, type SongName, songNameOf } from './song-name';

export interface WantedSong {
  videoId: string;
  /** The whole credit. */
  artist: string;
  /** The main artist first. */
  artists: string[];
  title: string;
  seconds: number;
  /** The title as uploaded, which may say "live" where the song's name does not. */
  videoTitle?: string;
  musicCard?: { song: string; artist: string };
  /** When the description names it. */
  album?: string;
}

/** Music videos add scenes and drop verses, so length only rules out excerpts and loops. */
const MIN_LENGTH_RATIO = 0.5;
const MAX_LENGTH_RATIO = 3;
const SAME_CUT_SECONDS = 3;
const SAME_CONCERT_SECONDS = 15;
const UNNAMED_CONCERT = /(?:[([]|- )(?:live|ao vivo|en vivo|en directo)(?: version)?(?:[)\]]|$)/i;
const OTHER_PERFORMANCE = new RegExp(
  anyWordOf(`live cover(?:ed)? remix acoustic unplugged karaoke instrumental slowed sped_up nightcore sessions? concert
    (?:ao|en)_vivo first_take tiny_desk colors_show teaser snippet preview кавер 라이브 커버 歌ってみた`),
  'gu',
);

/** The rows that are the wanted recording. Only those that agree best are given, in their own order. */
export function bestMatches(wanted: WantedSong, songs: FoundSong[]): FoundSong[] {
  const { album } = wanted;
  const onAlbum = songs.filter((song) => !album || keyOf(song.album.name) === keyOf(album));
  const itself = onAlbum.find(({ id }) => id === wanted.videoId);
  if (itself) return [itself];
  if (hidesVersion(wanted)) return [];
  const name = songNameOf(wanted.title);
  const matches = onAlbum.filter((song) => artistsAgree(wanted, song) && recordingsAgree(wanted, name, song));
  const least = Math.min(...matches.map((song) => doubtsAbout(wanted, name, song)));
  return matches.filter((song) => doubtsAbout(wanted, name, song) === least);
}

function hidesVersion({ videoTitle = '', artist, title }: WantedSong): boolean {
  const named = fold(`${artist} ${title}`);
  return [...fold(videoTitle).matchAll(OTHER_PERFORMANCE)].some(([word]) => !named.includes(word));
}

function artistsAgree(wanted: WantedSong, song: FoundSong): boolean {
  const [main = wanted.artist, ...others] = wanted.artists;
  if (isSameArtist(wanted.artist, song.credit) && others.length === 0) return true;
  const credited = creditedOn(song);
  if (!includes([song.credit, ...song.artists], main) && !isSameArtist(wanted.artist, song.credit)) return false;
  // The same song with another guest is another recording.
  const theirs = credited.filter((name) => !isSameArtist(name, main));
  return others.length === 0 || theirs.length === 0 || others.some((name) => includes(theirs, name));
}

function recordingsAgree({ title, seconds }: WantedSong, name: SongName, song: FoundSong): boolean {
  const ratio = seconds / song.seconds;
  if (ratio < MIN_LENGTH_RATIO || ratio > MAX_LENGTH_RATIO) return false;
  const gap = Math.abs(seconds - song.seconds);
  // An artist has many live recordings of one song.
  if (UNNAMED_CONCERT.test(title) && gap > SAME_CONCERT_SECONDS) return false;
  const theirs = songNameOf(song.title);
  if (name.cut !== theirs.cut && gap > SAME_CUT_SECONDS) return false;
  return name.key === theirs.key || translates(name, theirs, gap) || translates(theirs, name, gap);
}

/** A note in another script is proven a translation when the other side uses it as the name. Else it may be a venue. */
function translates({ translations: [name, note] }: SongName, other: SongName, gap: number): boolean {
  return (
    note === other.key ||
    (note !== undefined && note === other.translations[0]) ||
    (name === other.key && gap <= SAME_CUT_SECONDS)
  );
}

function doubtsAbout(wanted: WantedSong, name: SongName, song: FoundSong): number {
  const credited = creditedOn(song);
  const lacksGuest = wanted.artists.some((artist) => !includes([song.credit, ...credited], artist));
  const addsGuest = credited.some((artist) => !includes([wanted.artist, ...wanted.artists], artist));
  return (lacksGuest ? 4 : 0) + (songNameOf(song.title).cut === name.cut ? 0 : 2) + (addsGuest ? 1 : 0);
}

/** Each artist of a row, guests included. */
export function creditedOn({ artists, credit, title }: FoundSong): string[] {
  const leads = artists.length > 0 ? artists : [credit];
  return [...leads, ...guestsIn(title, credit).filter((guest) => !includes(leads, guest))];
}

function includes(names: string[], name: string): boolean {
  return names.some((each) => isSameArtist(each, name));
}

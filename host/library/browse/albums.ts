import type { LibraryAlbum } from '../../../shared/protocol/library';
import { matcherFor, searchForm } from '../../../shared/search';
import { foldName } from '../../../shared/text';
import { UNKNOWN_ALBUM } from '../../metadata/track-metadata';
import type { Track } from '../track';
import { coverOf, shownName } from './rows';

/** The tracks that share an album's name and artist. */
export interface Album {
  key: string;
  name: string;
  artist: string;
  /** By disc and number. */
  tracks: Track[];
  /** Artist and name in search form. */
  text: string;
}

const known = new WeakMap<Track[], Album[]>();

export const albumArtistOf = ({ albumArtist, artist }: Track): string => albumArtist || artist;

/** Tracks that were not found on any album share one name, which is no album. */
export const isOnAlbum = ({ album }: Track): boolean => album !== '' && album !== UNKNOWN_ALBUM;

export function inAlbumOrder(a: Track, b: Track): number {
  const [first, second] = [a.track ?? Infinity, b.track ?? Infinity];
  return (a.disc ?? 1) - (b.disc ?? 1) || (first === second ? a.title.localeCompare(b.title) : first - second);
}

/** By artist and name. They are worked out once for each state of the library. */
export function albumsIn(tracks: Track[]): Album[] {
  const albums = known.get(tracks) ?? group(tracks);
  known.set(tracks, albums);
  return albums;
}

export function albumsMatching(tracks: Track[], text: string): Album[] {
  const matches = matcherFor(text);
  return albumsIn(tracks).filter((album) => matches(album.text));
}

export function albumRowOf({ key, name, artist, tracks }: Album): LibraryAlbum {
  const year = tracks.find((track) => track.year)?.year;
  return { key, name, artist, year, tracks: tracks.length, missing: missingCount(tracks), cover: coverOf(tracks[0]) };
}

/** How many numbers are not taken, of those that each disc's tracks say it has. */
function missingCount(tracks: Track[]): number {
  let missing = 0;
  for (const disc of new Set(tracks.map((track) => track.disc ?? 1))) {
    const own = tracks.filter((track) => (track.disc ?? 1) === disc);
    const stated = own.reduce((most, { trackCount = 0 }) => Math.max(most, trackCount), 0);
    missing += stated - new Set(own.flatMap(({ track }) => (track && track <= stated ? track : []))).size;
  }
  return missing;
}

function group(tracks: Track[]): Album[] {
  const albums = new Map<string, Album>();
  for (const track of tracks.filter(isOnAlbum)) {
    const [artist, name] = [shownName(albumArtistOf(track)), shownName(track.album)];
    const key = foldName(`${artist}\n${name}`);
    const album = albums.get(key) ?? { key, name, artist, tracks: [], text: searchForm(key) };
    albums.set(key, album);
    album.tracks.push(track);
  }
  for (const album of albums.values()) album.tracks.sort(inAlbumOrder);
  return [...albums.values()].sort((a, b) => (a.text < b.text ? -1 : 1));
}

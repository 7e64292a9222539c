import type { AlbumPage, AlbumTrack } from '../../youtube/music/album-page';
import type { FoundSong } from '../../youtube/music/search';
import { bestMatches, creditedOn, type WantedSong } from './match';
import { type Candidate, distanceByName, isByVariousArtists, mostOriginal } from './original';
import { keyOf, songNameOf } from './song-name';

const MAX_ALBUMS_READ = 3;
const SAME_TRACK_SECONDS = 2;

export interface Release {
  /** The id of the album's recording. */
  songId: string;
  songSeconds: number;
  title: string;
  artists: string[];
  album: string;
  albumArtist: string;
  year?: number;
  track?: { number: number; total?: number };
  /** By various artists. */
  isCompilation: boolean;
  artUrl?: string;
}

export interface Catalogue {
  search(query: string): Promise<FoundSong[]>;
  album(id: string): Promise<AlbumPage | undefined>;
}

/** Searches for the song, then reads the albums it is on. */
export async function releaseIn(catalogue: Catalogue, wanted: WantedSong): Promise<Release | undefined> {
  for (const query of queriesFor(wanted)) {
    const songs = bestMatches(wanted, await catalogue.search(query))
      .filter((song, at, all) => all.findIndex(({ album }) => album.id === song.album.id) === at)
      .toSorted((a, b) => distanceByName(a) - distanceByName(b))
      .slice(0, MAX_ALBUMS_READ);
    const read = await Promise.all(songs.map(async (song) => ({ song, album: await catalogue.album(song.album.id) })));
    const best = mostOriginal(read.filter(isOnItsAlbum));
    if (best) return releaseOf(best);
  }
  return undefined;
}

/** The second query may find rows that the first did not. They have to match all the same. */
function queriesFor({ artist, artists, title, album, musicCard }: WantedSong): string[] {
  const own = `${artists[0] ?? artist} ${title}`;
  const other = album ? `${own} ${album}` : musicCard && `${musicCard.artist} ${musicCard.song}`.trim();
  return other && keyOf(other) !== keyOf(own) ? [own, other] : [own];
}

function isOnItsAlbum(read: { song: FoundSong; album?: AlbumPage }): read is Candidate {
  return read.album !== undefined && songNameOf(read.album.name).key === songNameOf(read.song.album.name).key;
}

function releaseOf({ song, album }: Candidate): Release {
  const number = trackOf(song, album)?.number;
  const total = number && album.trackCount && album.trackCount >= number ? album.trackCount : undefined;
  return {
    songId: song.id,
    songSeconds: song.seconds,
    title: song.title,
    artists: creditedOn(song),
    album: album.name,
    albumArtist: album.artist,
    year: album.year,
    track: number ? { number, total } : undefined,
    isCompilation: isByVariousArtists(album),
    artUrl: album.artUrl,
  };
}

/** By id, else by title, as long as only one row has it. */
function trackOf(song: FoundSong, { tracks }: AlbumPage): AlbumTrack | undefined {
  const byId = tracks.find(({ ids }) => ids.includes(song.id));
  const named = tracks.filter(({ title }) => keyOf(title) === keyOf(song.title));
  const asLong = named.filter(({ seconds = 0 }) => Math.abs(seconds - song.seconds) <= SAME_TRACK_SECONDS);
  return byId ?? [named, asLong].find((rows) => rows.length === 1)?.[0];
}

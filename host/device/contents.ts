import { TunekeepError } from '../../shared/errors';
import type { CopyWish } from '../../shared/protocol/transfers';
import { albumsIn } from '../library/browse/albums';
import { titleOfPlaylist, tracksOfPlaylist } from '../library/browse/playlists';
import type { Library } from '../library/library';
import { audioIdOf, type Track } from '../library/track';
import {
  type DevicePlace,
  distinctFolders,
  foldersOfAlbum,
  placeInLibrary,
  placeInPlaylist,
  placeOfPlaylist,
} from './names';

/** What a device is to hold. A key says what a file is, whatever it is called, so that a later copy knows it again. */

export interface WantedTrack {
  key: string;
  place: DevicePlace;
  track: Track;
}

export interface WantedPlaylist {
  key: string;
  place: DevicePlace;
  tracks: WantedTrack[];
}

export interface Contents {
  tracks: WantedTrack[];
  playlists: WantedPlaylist[];
  /** For one playlist: how all its keys begin. A file with such a key that is not wanted has left the playlist. */
  keyStart?: string;
  /** For ticked tracks: a playlist is written only if it is there already, to follow a track that is renamed. */
  isPartial?: boolean;
}

export async function contentsFor(library: Library, { playlist, paths }: Omit<CopyWish, 'folder'>): Promise<Contents> {
  const all = await library.allTracks(true);
  if (playlist !== undefined) return playlistContents(library, playlist);
  const folders = distinctFolders(albumsIn(all), ({ key }) => key, foldersOfAlbum);
  const albums = new Map(
    [...folders].flatMap(([album, folders]) => album.tracks.map((track) => [track, { ...album, folders }] as const)),
  );
  const keyOf = keyMaker(library, '');
  const tracks = all
    .toSorted((a, b) => (a.path < b.path ? -1 : 1))
    .map((track) => ({ key: keyOf(track), place: placeInLibrary(track, albums.get(track)), track }));
  const playlists = await playlistsOf(library, tracks);
  const ticked = new Set(paths);
  return paths
    ? { tracks: tracks.filter(({ track }) => ticked.has(track.path)), playlists, isPartial: true }
    : { tracks, playlists };
}

async function playlistsOf(library: Library, all: WantedTrack[]): Promise<WantedPlaylist[]> {
  const byPath = new Map(all.map((wanted) => [wanted.track.path, wanted]));
  const playlists: WantedPlaylist[] = [];
  for (const file of await library.playlistFiles()) {
    const tracks = (await tracksOfPlaylist(library, file)).flatMap(({ path }) => byPath.get(path) ?? []);
    if (tracks.length)
      playlists.push({ key: library.nameOf(file), place: placeOfPlaylist(titleOfPlaylist(file), []), tracks });
  }
  return playlists;
}

async function playlistContents(library: Library, name: string): Promise<Contents> {
  const files = await library.playlistFiles();
  const file = files.find((each) => library.nameOf(each) === name);
  const listed = file ? await tracksOfPlaylist(library, file) : [];
  // An empty one would clear its folder on the device, though it may only be unreadable.
  if (!file || listed.length === 0) throw new TunekeepError('playlist.unknown');
  // A playlist that is saved again with the other ending is the same one, unless both files are there.
  const keyStartOf = (playlist: string): string => {
    const own = library.nameOf(playlist);
    return `${files.includes(`${playlist}8`) ? own : own.replace(/\.m3u8?$/i, '')}\n`;
  };
  const folders = distinctFolders(files, keyStartOf, (each) => [titleOfPlaylist(each)]).get(file) ?? [];
  const keyStart = keyStartOf(file);
  const keyOf = keyMaker(library, keyStart);
  const tracks = listed.map((track, at) => ({
    key: keyOf(track),
    place: placeInPlaylist(track, folders, at + 1, listed.length),
    track,
  }));
  const own = { key: keyStart, place: placeOfPlaylist(titleOfPlaylist(file), folders), tracks };
  return { tracks, playlists: [own], keyStart };
}

/** The same audio can be wanted twice, and then has a number. */
function keyMaker(library: Library, start: string): (track: Track) => string {
  const counts = new Map<string, number>();
  return (track) => {
    const id = audioIdOf(track) ?? library.nameOf(track.path);
    counts.set(id, (counts.get(id) ?? 0) + 1);
    return `${start}${id} ${counts.get(id)}`;
  };
}

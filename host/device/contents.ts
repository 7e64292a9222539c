import { TunekeepError } from '../../shared/errors';
import type { CopyWish } from '../../shared/protocol/transfers';
import { albumsIn } from '../library/browse/albums';
import { titleOfPlaylist, tracksOfPlaylist } from '../library/browse/playlists';
import type { Library } from '../library/library';
import { audioIdOf, type Track } from '../library/track';
import { type DevicePlace, placeInLibrary, placeInPlaylist, placeOfPlaylist } from './names';

/** What a device is to hold. A key says what a file is, whatever it is called, so that a later copy knows it again. */

export interface WantedTrack {
  key: string;
  place: DevicePlace;
  track: Track;
}

export interface WantedPlaylist {
  key: string;
  place: DevicePlace;
  trackKeys: string[];
}

export interface Contents {
  tracks: WantedTrack[];
  playlists: WantedPlaylist[];
  /** For one playlist: how all its keys begin. A file with such a key that is not wanted has left the playlist. */
  keyStart?: string;
}

export async function contentsFor(library: Library, { playlist, paths }: Omit<CopyWish, 'folder'>): Promise<Contents> {
  const all = await library.allTracks(true);
  if (playlist !== undefined) return playlistContents(library, playlist);
  const albums = new Map(albumsIn(all).flatMap((album) => album.tracks.map((track) => [track, album] as const)));
  const keyOf = keyMaker(library, '');
  const tracks = all
    .toSorted((a, b) => (a.path < b.path ? -1 : 1))
    .map((track) => ({ key: keyOf(track), place: placeInLibrary(track, albums.get(track)), track }));
  if (paths) {
    const ticked = new Set(paths);
    return { tracks: tracks.filter(({ track }) => ticked.has(track.path)), playlists: [] };
  }
  const keys = new Map(tracks.map(({ key, track }) => [track.path, key]));
  const playlists: WantedPlaylist[] = [];
  for (const file of await library.playlistFiles()) {
    const trackKeys = (await tracksOfPlaylist(library, file)).flatMap(({ path }) => keys.get(path) ?? []);
    const place = placeOfPlaylist(titleOfPlaylist(file), false);
    if (trackKeys.length) playlists.push({ key: library.nameOf(file), place, trackKeys });
  }
  return { tracks, playlists };
}

async function playlistContents(library: Library, name: string): Promise<Contents> {
  const file = (await library.playlistFiles()).find((each) => library.nameOf(each) === name);
  const listed = file ? await tracksOfPlaylist(library, file) : [];
  // An empty one would clear its folder on the device, though it may only be unreadable.
  if (!file || listed.length === 0) throw new TunekeepError('playlist.unknown');
  const [title, keyStart] = [titleOfPlaylist(file), `${name}\n`];
  const keyOf = keyMaker(library, keyStart);
  const tracks = listed.map((track, at) => ({
    key: keyOf(track),
    place: placeInPlaylist(track, title, at + 1, listed.length),
    track,
  }));
  const own = { key: keyStart, place: placeOfPlaylist(title, true), trackKeys: tracks.map(({ key }) => key) };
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

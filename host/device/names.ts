import path from 'node:path';
import anyAscii from 'any-ascii';
import { safeName } from '../../shared/file-names';
import { type Album, albumArtistOf } from '../library/browse/albums';
import { titleOf } from '../library/browse/rows';
import type { Track } from '../library/track';
import { UNKNOWN_ARTIST } from '../metadata/track-metadata';

/** Where tracks go on a device. Sorted by name, they are in playing order. */

/** Two folders and a file stay well within the 255 letters that a player allows a path. */
const MAX_FOLDER_LENGTH = 50;
const MAX_STEM_LENGTH = 80;
const KEPT_END = 15;

/** A file's folders and its name without an ending. */
export interface DevicePlace {
  folders: string[];
  stem: string;
}

/** A name that FAT32 allows. It is ASCII, which is all that every player reads alike in an `.m3u`. */
export function deviceName(text: string, maxLength: number): string {
  const withoutEmoji = text.replace(/\p{Extended_Pictographic}/gu, '');
  const ascii = anyAscii(withoutEmoji.trim() ? withoutEmoji : text).replace(/[^ -~]/g, '');
  // An .m3u's line that starts with # is a comment, and some players take % for an escape.
  const name = safeName(ascii.replace(/[#%]/g, ''));
  // The end is kept, which often tells one volume from the next.
  return name.length <= maxLength ? name : `${name.slice(0, maxLength - KEPT_END - 1)}~${name.slice(-KEPT_END)}`;
}

const folderName = (text: string): string => deviceName(text, MAX_FOLDER_LENGTH);
const placeOf = (folders: string[], stem: string): DevicePlace => ({
  folders,
  stem: deviceName(stem, MAX_STEM_LENGTH),
});

export const numbered = (name: string, number: number): string => (number > 1 ? `${name} (${number})` : name);

/** The folders of albums or playlists. Where two with different keys would share one, the later key gets a number. */
export function distinctFolders<Group>(
  groups: Group[],
  keyOf: (group: Group) => string,
  namesOf: (group: Group) => string[],
): Map<Group, string[]> {
  const keysByFolder = new Map<string, string[]>();
  const foldersOf = (group: Group): string[] => {
    const names = namesOf(group).map(folderName);
    const folder = names.join('/').toLowerCase();
    const keys = [...new Set([...(keysByFolder.get(folder) ?? []), keyOf(group)])];
    keysByFolder.set(folder, keys);
    return names.with(-1, numbered(names.at(-1) as string, keys.length));
  };
  return new Map(groups.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)).map((group) => [group, foldersOf(group)]));
}

export const foldersOfAlbum = ({ artist, name }: Album): string[] => [artist || UNKNOWN_ARTIST, name];

const creditOf = (track: Track): string => [track.artist, titleOf(track)].filter(Boolean).join(' - ');
const padded = (number: number, highest: number, width: number): string =>
  String(number).padStart(Math.max(width, String(highest).length), '0');

export function placeInLibrary(track: Track, album: (Album & { folders: string[] }) | undefined): DevicePlace {
  const artist = albumArtistOf(track) || UNKNOWN_ARTIST;
  if (!album) return placeOf([folderName(artist)], creditOf(track));
  const words = track.artist === artist ? titleOf(track) : creditOf(track);
  if (!track.track) return placeOf(album.folders, words);
  const lastDisc = album.tracks.at(-1)?.disc ?? 1;
  const disc = lastDisc > 1 ? `${padded(track.disc ?? 1, lastDisc, 1)}-` : '';
  const number = padded(track.track, Math.max(track.trackCount ?? 0, album.tracks.at(-1)?.track ?? 0), 2);
  return placeOf(album.folders, `${disc}${number} ${words}`);
}

export function placeInPlaylist(track: Track, folders: string[], position: number, count: number): DevicePlace {
  return placeOf(folders, `${padded(position, count, 3)} ${creditOf(track)}`);
}

/** In a playlist's own folder its lines need no separator, on which players disagree. */
export function placeOfPlaylist(playlist: string, folders: string[]): DevicePlace {
  return placeOf(folders, playlist);
}

export const endingOf = (file: string): string => path.extname(file).toLowerCase();

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1;
}

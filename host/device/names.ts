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
  return safeName(ascii.replace(/[#%]/g, ''), '', maxLength);
}

function placeOf(folders: string[], stem: string): DevicePlace {
  return {
    folders: folders.map((name) => deviceName(name, MAX_FOLDER_LENGTH)),
    stem: deviceName(stem, MAX_STEM_LENGTH),
  };
}

const creditOf = (track: Track): string => [track.artist, titleOf(track)].filter(Boolean).join(' - ');
const padded = (number: number, highest: number, width: number): string =>
  String(number).padStart(Math.max(width, String(highest).length), '0');

export function placeInLibrary(track: Track, album: Album | undefined): DevicePlace {
  const artist = albumArtistOf(track) || UNKNOWN_ARTIST;
  if (!album) return placeOf([artist], creditOf(track));
  const words = track.artist === artist ? titleOf(track) : creditOf(track);
  if (!track.track) return placeOf([album.artist || artist, album.name], words);
  const lastDisc = album.tracks.at(-1)?.disc ?? 1;
  const disc = lastDisc > 1 ? `${padded(track.disc ?? 1, lastDisc, 1)}-` : '';
  const number = padded(track.track, Math.max(track.trackCount ?? 0, album.tracks.at(-1)?.track ?? 0), 2);
  return placeOf([album.artist || artist, album.name], `${disc}${number} ${words}`);
}

export function placeInPlaylist(track: Track, playlist: string, position: number, count: number): DevicePlace {
  return placeOf([playlist], `${padded(position, count, 3)} ${creditOf(track)}`);
}

/** In a playlist's own folder its lines need no separator, on which players disagree. */
export function placeOfPlaylist(playlist: string, hasOwnFolder: boolean): DevicePlace {
  return placeOf(hasOwnFolder ? [playlist] : [], playlist);
}

export const endingOf = (file: string): string => path.extname(file).toLowerCase();

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1;
}

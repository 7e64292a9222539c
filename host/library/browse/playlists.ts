import path from 'node:path';
import type { LibraryPlaylist } from '../../../shared/protocol/library';
import { matcherFor, searchForm } from '../../../shared/search';
import type { Library } from '../library';
import { comparedForm, readingsIn, withoutLinks } from '../playlists/lines';
import { PlaylistText } from '../playlists/playlist-text';
import type { Track } from '../track';
import { coverOf, shownName } from './rows';

const known = new WeakMap<Track[], Map<string, Track>>();

export const titleOfPlaylist = (file: string): string => shownName(path.parse(file).name);

/** The playlist files whose names have these words, whoever wrote them. */
export async function playlistsMatching(library: Library, text: string): Promise<string[]> {
  const matches = matcherFor(text);
  const files = (await library.playlistFiles()).filter((file) => matches(searchForm(titleOfPlaylist(file))));
  return files.sort((a, b) => titleOfPlaylist(a).localeCompare(titleOfPlaylist(b), undefined, { numeric: true }));
}

export async function playlistRowOf(library: Library, file: string): Promise<LibraryPlaylist> {
  const tracks = await tracksOfPlaylist(library, file);
  return { key: library.nameOf(file), name: titleOfPlaylist(file), tracks: tracks.length, cover: coverOf(tracks[0]) };
}

/** In its order, with repeats. A line that names no track of the library is passed over. */
export async function tracksOfPlaylist(library: Library, file: string): Promise<Track[]> {
  const byPath = tracksByForm(await library.allTracks(false));
  const text = PlaylistText.read(file);
  if (!text) return [];
  const trackOf = (line: string): Track | undefined => {
    for (const { file: place } of readingsIn({ file, text, root: library.root }, line)) {
      const track = byPath.get(comparedForm(place)) ?? byPath.get(comparedForm(withoutLinks(place)));
      if (track) return track;
    }
    return undefined;
  };
  return text.lines.flatMap((line) => trackOf(line) ?? []);
}

function tracksByForm(tracks: Track[]): Map<string, Track> {
  const byPath = known.get(tracks) ?? new Map(tracks.map((track) => [comparedForm(track.path), track]));
  known.set(tracks, byPath);
  return byPath;
}

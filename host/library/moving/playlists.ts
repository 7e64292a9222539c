import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Library } from '../library';
import { comparedForm, type Reading, readingsOf } from '../playlists/lines';
import { MARKER, PlaylistText } from '../playlists/playlist-text';

/** A playlist of the old folder, with its lines as they are to be once the tracks have moved. */
export interface FollowingPlaylist {
  file: string;
  /** Absent for one that stays: the user's own, if it names other files too. */
  target?: string;
  text: PlaylistText;
}

/** `targets` has the new place of each file that moves. Playlists that name none of them are left out. */
export async function followingPlaylists(
  from: Library,
  to: Library,
  targets: Map<string, string>,
): Promise<FollowingPlaylist[]> {
  const moved = new Map([...targets].map(([file, target]) => [comparedForm(file), target]));
  const isNested = from.holdsReally(to.root);
  return (await from.playlistFiles()).flatMap((file) => {
    const text = PlaylistText.read(file);
    if (!text) return [];
    const named = text.lines.map((line) => fileNamedBy(line, path.dirname(file)));
    const files = named.flatMap((each) => each?.reading.file ?? []);
    const moving = files.filter((each) => moved.has(comparedForm(each)));
    if (moving.length === 0) return [];
    const goesAlong =
      (text.valueAfter(MARKER) || moving.length === files.length) && !(isNested && to.holdsReally(file));
    const target = goesAlong ? freeName(to.fileAt(from.nameOf(file)), text.valueAfter(MARKER)) : undefined;
    for (const [at, each] of named.entries()) {
      if (!each) continue;
      const track = moved.get(comparedForm(each.reading.file));
      const inManner = readingsOf(text.lines[at] as string, path.dirname(target ?? file))[each.place];
      if (inManner && (track || target)) text.lines[at] = inManner.lineFor(track ?? each.reading.file);
    }
    return { file, target, text };
  });
}

/** The reading of a line whose file exists, and its place among the line's readings. */
function fileNamedBy(line: string, folder: string): { reading: Reading; place: number } | undefined {
  const readings = readingsOf(line, folder);
  const place = readings.findIndex(({ file }) => existsSync(file));
  return place < 0 ? undefined : { reading: readings[place] as Reading, place };
}

/** Our file of the same list may be written over, and no other. */
function freeName(wanted: string, listId: string | undefined): string {
  const { dir, name, ext } = path.parse(wanted);
  for (let number = 1; ; number++) {
    const file = number > 1 ? path.join(dir, `${name} (${number})${ext}`) : wanted;
    if (!existsSync(file) || (listId && PlaylistText.read(file)?.valueAfter(MARKER) === listId)) return file;
  }
}

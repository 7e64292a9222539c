import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { replaceFile } from '../../system/stored-file';
import type { Library } from '../library';
import { comparedForm, readingsIn, withoutLinks } from '../playlists/lines';
import { MARKER, PlaylistText } from '../playlists/playlist-text';
import type { Duplicates } from './duplicates';

/** An address, or a path that does not start from the playlist's folder. */
const NOT_RELATIVE = /^\s*([a-z][\w+.-]*:\S|[~/\\])/i;

/** A playlist of the old folder, with its lines as they are to be once the tracks have moved. */
export interface FollowingPlaylist {
  file: string;
  /** Absent for one that stays: the user's own, if it names anything else too. */
  target?: string;
  text: PlaylistText;
}

/** `places` has the new place of each file that moves. Playlists that name none of them are left out. */
export async function followingPlaylists(
  from: Library,
  to: Library,
  places: Map<string, string>,
): Promise<FollowingPlaylist[]> {
  const formOf = (file: string): string => comparedForm(withoutLinks(file));
  const moved = new Map([...places].map(([file, place]) => [formOf(file), place]));
  const placeOf = (file: string): string | undefined => moved.get(formOf(file));
  const isNested = from.holdsReally(to.root);
  return (await from.playlistFiles()).flatMap((file) => {
    const text = PlaylistText.read(file);
    if (!text) return [];
    const entries = text.lines.flatMap((line, at) => {
      const readings = [...readingsIn({ file, text, root: from.root }, line)];
      const reading = readings.find((each) => placeOf(each.file) || existsSync(each.file)) ?? readings[0];
      return reading ? { at, line, reading, place: placeOf(reading.file) } : [];
    });
    const isOurs = Boolean(text.valueAfter(MARKER));
    const namesMoved = entries.some(({ place }) => place) || (isOurs && entries.length === 0);
    if (!namesMoved) return [];
    const goesAlong = (isOurs || entries.every(({ place }) => place)) && !(isNested && to.holdsReally(file));
    const target = goesAlong ? to.fileAt(from.nameOf(file)) : undefined;
    for (const { at, line, reading, place } of entries) {
      const start = target && (reading.isFromRoot ? to.root : path.dirname(target));
      if (place || (target && !NOT_RELATIVE.test(line))) text.lines[at] = reading.lineFor(place ?? reading.file, start);
    }
    return { file, target, text };
  });
}

/** No other content is written over. One whose encoding cannot spell the new places stays as it is. */
export function writeAtTarget({ file, target, text }: FollowingPlaylist, duplicates: Duplicates): void {
  const bytes = text.toBytes();
  if (!target || !bytes) return;
  const { dir, name, ext } = path.parse(target);
  let free = target;
  for (let number = 2; existsSync(free) && (free === file || !readFileSync(free).equals(bytes)); number++)
    free = path.join(dir, `${name} (${number})${ext}`);
  if (!existsSync(free)) {
    duplicates.noteMade(free);
    replaceFile(free, bytes);
  }
  duplicates.targets.set(file, free);
}

import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { nearestFolder, realPathOf } from '../../system/paths';
import { Library } from '../library';
import { BIN } from '../removal/bin';
import { sideEndingsOf, withEnding } from '../side-files';
import { audioIdOf, type Track } from '../track';

/** What a change of the music folder would take along: our tracks. Other tools' files stay where they are. */
export interface MovePlan {
  from: Library;
  to: Library;
  tracks: Track[];
  /** The files in the bin. */
  removed: string[];
  bytes: number;
  isSameDrive: boolean;
  /** The new folder holds no tracks of its own, so it becomes this very library, with its undo and its followed lists. */
  keepsId: boolean;
}

export async function planMusicMove(from: Library, folder: string): Promise<MovePlan> {
  const to = Library.at(folder);
  // Nothing can be moved from a drive that is away, or to the same folder under another name.
  const isThere = await from.presence.check({ dryRun: true }).catch(() => undefined);
  const ours = isThere && realPathOf(from.root) !== realPathOf(to.root) ? await from.ourTracks() : [];
  const isInNewFolder = ({ path: file }: Track): boolean => from.holdsReally(to.root) && to.holdsReally(file);
  const tracks = ours.filter((track) => !isInNewFolder(track));
  const ids = new Set(ours.map(audioIdOf));
  return {
    from,
    to,
    tracks,
    removed: filesInBin(from),
    bytes: tracks.reduce((sum, track) => sum + statSync(track.path).size, 0),
    isSameDrive: statSync(nearestFolder(from.root)).dev === statSync(nearestFolder(to.root)).dev,
    keepsId: tracks.length > 0 && (await to.ourTracks()).every((track) => ids.has(audioIdOf(track))),
  };
}

/** A track's side files, each with the name that it has beside the track's new place. */
export function sideFilesOf(track: string, target: string): [from: string, to: string][] {
  return sideEndingsOf(track).map((ending) => [withEnding(track, ending), withEnding(target, ending)]);
}

function filesInBin(library: Library): string[] {
  const bin = library.fileAt(BIN);
  const names = existsSync(bin) ? (readdirSync(bin, { recursive: true }) as string[]) : [];
  return names
    .map((name) => path.join(bin, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
}

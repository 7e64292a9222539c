import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { REMOVED_DAYS } from '../../../shared/removal';
import { errnoOf } from '../../system/disk-errors';
import { log } from '../../system/log';
import { hide, makeFolder } from '../folder';
import type { Library } from '../library';

/** The bin is a hidden folder in the library that holds removed tracks. Being on their drive, it takes one rename. */
export const BIN = '.tunekeep-removed';
const MARK = '#TUNEKEEP-REMOVED:';
const KEPT_MS = REMOVED_DAYS * 24 * 3_600_000;
/** Each track has a folder, named after the time of its removal. */
const TRACK_FOLDER = /^(\d{13})-[0-9a-f]{8}$/;

export const keptUntil = (removedAt: number): number => removedAt + KEPT_MS;

/** A new place for one track. No player takes a file with its ending for music. */
export async function newPlaceInBin(library: Library, now: number): Promise<string> {
  const bin = library.fileAt(BIN);
  if (await makeFolder(bin)) hide(bin);
  return path.join(bin, `${now}-${randomUUID().slice(0, 8)}`, 'track.removed');
}

/** The line that holds a removed track's place in our playlists. */
export const markFor = (placeInBin: string): string => MARK + path.basename(path.dirname(placeInBin));

export const isMark = (line: string): boolean => line.startsWith(MARK);

/** Whether a line is the mark of a track that can no longer come back. */
export function isSpentMark(library: Library, line: string): boolean {
  return isMark(line) && !existsSync(library.fileAt(`${BIN}/${line.slice(MARK.length)}`));
}

/** Deletes what has been kept long enough. With `Infinity` for `now`, that is everything. */
export async function sweepBin(library: Library, now: number): Promise<void> {
  const bin = library.fileAt(BIN);
  try {
    for (const name of readdirSync(bin)) {
      const removedAt = TRACK_FOLDER.exec(name)?.[1];
      if (removedAt && keptUntil(Number(removedAt)) <= now)
        await rm(path.join(bin, name), { recursive: true, force: true });
    }
    await rmdir(bin);
  } catch (error) {
    if (!['ENOENT', 'ENOTEMPTY'].includes(errnoOf(error))) log(`could not sweep removed tracks: ${error}`);
  }
}

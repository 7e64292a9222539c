import { createHash } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { errnoOf } from '../system/disk-errors';
import { appFolders } from '../system/folders';
import { StoredFile } from '../system/stored-file';
import { hide } from './folder';

/** A library is known by a file in its folder. This computer remembers where it has seen one. */

const MARKER = '.tunekeep-library';
const LibraryId = z.string().regex(/^[\w-]{8,64}$/);
const Marker = z.object({ version: z.int(), id: LibraryId });

const Sighting = z.object({
  version: z.literal(1),
  root: z.string(),
  id: LibraryId,
  /** Some of the videos that it held when it was marked, by which it is known should the marker be deleted. */
  sample: z.array(z.string()),
  /** Such a folder comes and goes with its drive. */
  isMountPoint: z.boolean(),
});
export type Sighting = z.infer<typeof Sighting>;

/** Names what is stored about a folder. */
export function hashOfRoot(root: string): string {
  return createHash('sha256').update(root).digest('hex').slice(0, 16);
}

function sightingFile(root: string): StoredFile<Sighting> {
  return new StoredFile(path.join(appFolders().data, 'libraries', `${hashOfRoot(root)}.json`), Sighting);
}

export function lastSighting(root: string): Sighting | undefined {
  return sightingFile(root).readIfSound();
}

export function noteSighting(root: string, id: string, sample: string[] = []): void {
  if (lastSighting(root)?.id === id) return;
  const parent = path.dirname(root);
  const isMountPoint = parent === root || statSync(parent).dev !== statSync(root).dev;
  sightingFile(root).writeIfPossible({ version: 1, root, id, sample, isMountPoint });
}

/** The id in a folder's marker. A marker that is damaged still shows that the drive is there. */
export function readMarker(root: string): string | undefined {
  try {
    return Marker.parse(JSON.parse(readFileSync(path.join(root, MARKER), 'utf8'))).id;
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errnoOf(error))) return undefined;
    if (errnoOf(error)) throw error;
    return lastSighting(root)?.id ?? hashOfRoot(root);
  }
}

/** Returns the id that the folder has, which is another if some process was quicker. */
export function writeMarker(root: string, id: string, sample: string[]): string {
  const file = path.join(root, MARKER);
  try {
    writeFileSync(file, `${JSON.stringify({ version: 1, id })}\n`, { flag: 'wx', flush: true });
    hide(file);
  } catch (error) {
    if (errnoOf(error) !== 'EEXIST') throw error;
  }
  const marked = readMarker(root) ?? id;
  noteSighting(root, marked, sample);
  return marked;
}

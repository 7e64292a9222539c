import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { appFolders } from '../system/folders';
import { StoredFile } from '../system/stored-file';
import { hashOfRoot, hasSameMarker, LibraryId } from './marker';

/** What this computer remembers of the libraries that it has seen. */

const Sighting = z.object({
  version: z.literal(1),
  root: z.string(),
  id: LibraryId,
  /** Some of its videos, by which it is known should the marker be deleted. */
  sample: z.array(z.string()),
  /** The inode of each folder above it, the nearest first, as far as they are on its drive. */
  parents: z.array(z.string()),
});
export type Sighting = z.infer<typeof Sighting>;

/** The folders in which one marker has been seen, in that order. */
const Places = z.object({ version: z.literal(1), roots: z.array(z.string()) });

const fileNamed = (name: string): string => path.join(appFolders().data, 'libraries', `${name}.json`);
const sightingFile = (root: string): StoredFile<Sighting> => new StoredFile(fileNamed(hashOfRoot(root)), Sighting);

export function lastSighting(root: string): Sighting | undefined {
  return sightingFile(root).readIfSound();
}

/** Notes that a folder has this marker, and returns its library's id. A copy of a library is one of its own. */
export function noteSighting(root: string, markerId: string): string {
  const copyId = hashOfRoot(`${markerId} ${root}`);
  const last = lastSighting(root);
  const id = last?.id === copyId || isCopy(root, markerId) ? copyId : markerId;
  if (last?.id !== id)
    sightingFile(root).writeIfPossible({ version: 1, root, id, sample: [], parents: parentsOf(root) });
  return id;
}

export function noteSample(sighting: Sighting, sample: string[]): void {
  sightingFile(sighting.root).writeIfPossible({ ...sighting, sample });
}

/** Whether a folder was deleted from a drive that is there: the nearest folder above it is still the one that it lay in. */
export function wasDeleted(root: string): boolean {
  if (existsSync(root)) return false;
  const above = foldersAbove(root);
  const at = above.findIndex((folder) => existsSync(folder));
  const [nearest, sighting] = [above[at], lastSighting(root)];
  if (!nearest) return false;
  // Of an earlier release's folder we know only that a mount point would be empty.
  if (!sighting) return at === 0 && readdirSync(nearest).length > 0;
  return sighting.parents[at] === String(statSync(nearest, { bigint: true }).ino);
}

/** The nearest first. */
export function foldersAbove(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [] : [parent, ...foldersAbove(parent)];
}

function parentsOf(root: string): string[] {
  const { dev } = statSync(root, { bigint: true });
  const above = foldersAbove(root).map((folder) => statSync(folder, { bigint: true, throwIfNoEntry: false }));
  const end = above.findIndex((stats) => stats?.dev !== dev);
  return above.slice(0, end < 0 ? undefined : end).map((stats) => String(stats?.ino));
}

/** A library that has only moved is no longer where it was seen before. */
function isCopy(root: string, markerId: string): boolean {
  const file = new StoredFile(fileNamed(`marker-${markerId}`), Places);
  const roots = file.readIfSound()?.roots ?? [];
  if (!roots.includes(root)) file.writeIfPossible({ version: 1, roots: [...roots, root] });
  const earlier = roots.includes(root) ? roots.slice(0, roots.indexOf(root)) : roots;
  return earlier.some((other) => lastSighting(other)?.id === markerId && hasSameMarker(root, other));
}

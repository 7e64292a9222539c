import { createHash } from 'node:crypto';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { errnoOf } from '../system/disk-errors';
import { hide } from './folder';

/** The file in a library's folder by which it is known. */

const MARKER = '.tunekeep-library';
export const LibraryId = z.string().regex(/^[\w-]{8,64}$/);
const Marker = z.object({ version: z.int(), id: LibraryId });

/** Names what is stored about a folder. */
export function hashOfRoot(root: string): string {
  return createHash('sha256').update(root).digest('hex').slice(0, 16);
}

/** The id in a folder's marker. A marker that is damaged still shows that the drive is there, and gives `ifDamaged`. */
export function readMarker(root: string, ifDamaged: () => string): string | undefined {
  try {
    return Marker.parse(JSON.parse(readFileSync(path.join(root, MARKER), 'utf8'))).id;
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errnoOf(error))) return undefined;
    if (errnoOf(error)) throw error;
    return ifDamaged();
  }
}

/** Does nothing if another process was quicker. */
export function writeMarker(root: string, id: string): void {
  const file = path.join(root, MARKER);
  try {
    writeFileSync(file, `${JSON.stringify({ version: 1, id })}\n`, { flag: 'wx', flush: true });
    hide(file);
  } catch (error) {
    if (errnoOf(error) !== 'EEXIST') throw error;
  }
}

export function removeMarker(root: string): void {
  rmSync(path.join(root, MARKER), { force: true });
}

/** Whether `other` is another folder, and not another path to this one, that has the same marker now. */
export function hasSameMarker(root: string, other: string): boolean {
  try {
    const [own, theirs] = [root, other].map((folder) => statSync(folder, { bigint: true }));
    const isOneFolder = own?.dev === theirs?.dev && own?.ino === theirs?.ino;
    return !isOneFolder && readMarker(other, () => '') === readMarker(root, () => '');
  } catch {
    return false;
  }
}

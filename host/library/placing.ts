import { copyFile, open, readdir, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { safeSegments } from '../../shared/path-pattern';
import { foldName } from '../../shared/text';
import { errnoOf } from '../system/disk-errors';
import { makeFolder } from './folder';

/** Old cards and encrypted home folders refuse emoji, or names this long. */
const PLAIN_NAME_BYTES = 120;
const NAME_REFUSED = ['EINVAL', 'EILSEQ', 'ENAMETOOLONG', 'ENOENT'];

export interface Place {
  /** Folder names and the file's stem, not yet made safe. */
  names: string[];
  videoId: string;
  /** A file that is being moved does not clash with itself. */
  replacing?: string;
}

/** The path a track would get: folders are reused whatever their case, and a taken name gets the video id. */
export async function freePath(root: string, { names, videoId, replacing }: Place, maxBytes?: number): Promise<string> {
  let folder = root;
  for (const wanted of safeSegments(names, '', maxBytes).slice(0, -1)) folder = await folderFor(folder, wanted);
  const siblings = (await namesIn(folder)).filter((name) => path.join(folder, name) !== replacing);
  const taken = new Set(siblings.map(foldName));
  for (let clash = 0; ; clash++) {
    const suffix = ['', ` [${videoId}]`][clash] ?? ` [${videoId}] ${clash}`;
    const name = safeSegments(names, suffix, maxBytes).at(-1) as string;
    if (!taken.has(foldName(name))) return path.join(folder, name);
  }
}

/** A folder that cannot be read is not taken for an empty one, or a file in it could be overwritten. */
function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error) => (NAME_REFUSED.includes(errnoOf(error)) ? [] : Promise.reject(error)));
}

async function folderFor(parent: string, wanted: string): Promise<string> {
  const alike = (await namesIn(parent)).filter((name) => foldName(name) === foldName(wanted));
  const existing = alike.includes(wanted) ? wanted : alike[0];
  if (!existing) return path.join(parent, wanted);
  const isFolder = (await stat(path.join(parent, existing)).catch(() => undefined))?.isDirectory();
  return isFolder ? path.join(parent, existing) : folderFor(parent, `${[...wanted].slice(0, 60).join('')}_`);
}

/** Moves a whole file to a free name in the library. It never overwrites. Call it under the library's lock. */
export async function place(root: string, file: string, wanted: Place): Promise<string> {
  try {
    return await moveTo(root, file, await freePath(root, wanted));
  } catch (error) {
    if (!NAME_REFUSED.includes(errnoOf(error))) throw error;
    const names = wanted.names.map(
      (name) =>
        name
          .normalize('NFKD')
          .replace(/[^ -~]/g, '')
          .trim() || wanted.videoId,
    );
    return moveTo(root, file, await freePath(root, { ...wanted, names }, PLAIN_NAME_BYTES));
  }
}

async function moveTo(root: string, file: string, target: string): Promise<string> {
  if (target === file) return target;
  let folder = root;
  for (const name of path.relative(root, target).split(path.sep).slice(0, -1)) {
    folder = path.join(folder, name);
    await makeFolder(folder);
  }
  await replaceWith(file, target);
  return target;
}

/** One rename, so that there is no moment with half a file or none. */
export async function replaceWith(file: string, target: string): Promise<void> {
  try {
    await rename(file, target);
  } catch (error) {
    if (errnoOf(error) !== 'EXDEV') throw error;
    // A linked folder on another volume: the copy is made under a hidden name there first.
    const near = path.join(path.dirname(target), '.tunekeep.part');
    try {
      await copyFile(file, near);
      const handle = await open(near, 'r+');
      await handle.sync().finally(() => handle.close());
      await rename(near, target);
    } finally {
      await rm(near, { force: true });
    }
    await rm(file);
  }
}

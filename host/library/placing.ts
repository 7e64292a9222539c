import { copyFile, open, readdir, rm, rmdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { safeSegments } from '../../shared/path-pattern';
import { foldName } from '../../shared/text';
import { errnoOf } from '../system/disk-errors';
import type { Lock } from '../system/lock';
import { renamePatiently } from '../system/rename';
import { makeFolder } from './folder';
import { isLeftOut } from './scan';

/** Old cards and encrypted home folders refuse emoji, or names this long. */
const PLAIN_NAME_BYTES = 120;
/** Most Windows programs cannot open a longer path. Room is left for the suffix of a clash. */
const MAX_WINDOWS_PATH = 259;
const CLASH_ROOM = 18;
const MIN_NAME_LENGTH = 12;
const NAME_REFUSED = ['EINVAL', 'EILSEQ', 'ENAMETOOLONG', 'ENOENT'];

export interface Place {
  /** Folder names and the file's stem, not yet made safe. */
  segments: string[];
  videoId: string;
  /** Without the dot. */
  extension: string;
  /** A file that is being moved does not clash with itself. */
  replacing?: string;
  /** Whether a name that no file has is taken all the same. */
  isTaken?(file: string): Promise<boolean>;
}

/** The path a track would get: folders are reused whatever their case, and a taken name gets the video id. */
export async function freePath(root: string, wanted: Place, maxBytes?: number): Promise<string> {
  const { videoId, extension, replacing } = wanted;
  const names = process.platform === 'win32' ? shortened(root, wanted, MAX_WINDOWS_PATH) : wanted.segments;
  let folder = root;
  for (const [index, name] of safeSegments(names, '', maxBytes).slice(0, -1).entries()) {
    // The folder that a file lies in may be the user's, under a name that we would not have given it.
    const asGiven = `${folder}${path.sep}${names[index]}`;
    const isOwn = replacing?.startsWith(asGiven + path.sep) && path.dirname(asGiven) === folder;
    folder = isOwn ? asGiven : await folderFor(folder, name);
  }
  const siblings = (await namesIn(folder)).filter((name) => path.join(folder, name) !== replacing);
  const taken = new Set(siblings.map(foldName));
  for (let clash = 0; ; clash++) {
    const suffix = ['', ` [${videoId}]`][clash] ?? ` [${videoId}] ${clash}`;
    const name = safeSegments(names, `${suffix}.${extension}`, maxBytes).at(-1) as string;
    const file = path.join(folder, name);
    if (!taken.has(foldName(name)) && !(await wanted.isTaken?.(file))) return file;
  }
}

/** As `freePath`, for a track that had this name from the root. */
export function freePathNear(
  root: string,
  name: string,
  videoId: string,
  more: Pick<Place, 'replacing' | 'isTaken'> = {},
): Promise<string> {
  const extension = path.extname(name).slice(1);
  return freePath(root, { segments: name.slice(0, -extension.length - 1).split('/'), videoId, extension, ...more });
}

/** The paths that a plan or a dry run has shown, so that no two files are shown the same. */
export class ShownPaths {
  private readonly owners = new Map<string, string>();

  note(file: string, owner: string): void {
    this.owners.set(foldName(file), owner);
  }

  /** As `freePath`. `owner` is any name for the file that is to go there. */
  freePath(root: string, place: Place, owner: string): Promise<string> {
    const isTaken = async (file: string): Promise<boolean> => {
      if ((await place.isTaken?.(file)) || (this.owners.get(foldName(file)) ?? owner) !== owner) return true;
      this.note(file, owner);
      return false;
    };
    return freePath(root, { ...place, isTaken });
  }
}

/** Takes from the longest names first, until the whole path fits. */
export function shortened(root: string, { segments: names, extension }: Place, maxLength: number): string[] {
  const safe = safeSegments(names, '');
  const room = maxLength - root.length - safe.length - `.${extension}`.length - CLASH_ROOM;
  const lengthAt = (limit: number): number => safe.reduce((sum, name) => sum + Math.min(limit, name.length), 0);
  let limit = 255;
  while (limit > MIN_NAME_LENGTH && lengthAt(limit) > room) limit--;
  return safe.map((name, index) => (name.length > limit ? name.slice(0, limit) : (names[index] as string)));
}

/** A folder that cannot be read is not taken for an empty one, or a file in it could be overwritten. */
function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error) => (NAME_REFUSED.includes(errnoOf(error)) ? [] : Promise.reject(error)));
}

async function folderFor(parent: string, wanted: string): Promise<string> {
  // A track in a folder that is never scanned would be saved again and again.
  if (isLeftOut(parent, wanted)) return folderFor(parent, `${wanted}_`);
  const alike = (await namesIn(parent)).filter((name) => foldName(name) === foldName(wanted));
  const existing = alike.includes(wanted) ? wanted : alike[0];
  if (!existing) return path.join(parent, wanted);
  const isFolder = (await stat(path.join(parent, existing)).catch(() => undefined))?.isDirectory();
  return isFolder ? path.join(parent, existing) : folderFor(parent, `${[...wanted].slice(0, 60).join('')}_`);
}

/** As `freePath`, but in plain letters if the drive refuses the name. `scratch` is a folder on that drive. */
export async function usablePath(root: string, wanted: Place, scratch: string): Promise<string> {
  const file = await freePath(root, wanted);
  try {
    const probe = path.join(scratch, 'names');
    await makeFolder(probe);
    for (const segment of path.relative(root, file).split(path.sep)) await makeFolder(path.join(probe, segment));
    return file;
  } catch (error) {
    if (!NAME_REFUSED.includes(errnoOf(error))) throw error;
    const plain = (segment: string): string =>
      segment
        .normalize('NFKD')
        .replace(/[^ -~]/g, '')
        .trim() || wanted.videoId;
    return freePath(root, { ...wanted, segments: wanted.segments.map(plain) }, PLAIN_NAME_BYTES);
  }
}

/** Moves a whole file to a path that was found free under the library's lock. */
export async function moveTo(root: string, file: string, target: string, lock?: Lock): Promise<string> {
  if (target === file) return target;
  lock?.assertHeld();
  let folder = root;
  for (const name of path.relative(root, target).split(path.sep).slice(0, -1)) {
    folder = path.join(folder, name);
    await makeFolder(folder);
  }
  await replaceWith(file, target, lock);
  return target;
}

/** One rename, so that there is no moment with half a file or none. */
export async function replaceWith(file: string, target: string, lock?: Lock): Promise<void> {
  const assertHeld = (): void => lock?.assertHeld();
  try {
    await renamePatiently(file, target, assertHeld);
  } catch (error) {
    if (errnoOf(error) !== 'EXDEV') throw error;
    // A linked folder on another volume: the copy is made under a hidden name there first.
    const near = path.join(path.dirname(target), '.tunekeep.part');
    try {
      await copyFile(file, near);
      await flushToDisk(near);
      await renamePatiently(near, target, assertHeld);
    } finally {
      await rm(near, { force: true });
    }
    await rm(file);
  }
}

/** Removes a folder if it is empty, and so on upwards to the root. */
export async function removeEmptyFolders(folder: string, root: string): Promise<void> {
  if (folder.length <= root.length) return;
  await rmdir(folder).then(
    () => removeEmptyFolders(path.dirname(folder), root),
    () => undefined,
  );
}

/** Without this, a power cut can leave an empty file under the new name. */
export async function flushToDisk(file: string): Promise<void> {
  const handle = await open(file, 'r+');
  await handle.sync().finally(() => handle.close());
}

import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rmdirSync, rmSync } from 'node:fs';
import { mkdir, readdir, rm, rmdir, stat, statfs } from 'node:fs/promises';
import { homedir, hostname } from 'node:os';
import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import { errnoOf, explainDiskError } from '../system/disk-errors';
import { systemMusicFolder } from '../system/folders';
import { log } from '../system/log';

const HIDDEN_FOLDER = '.tunekeep';
const MIN_FREE_BYTES = 2_000_000;
/** Another computer's work, or a process id that was used again, can only be judged by its age. */
const ABANDONED_MS = 24 * 3_600_000;
const COMPUTER = hostname()
  .replace(/[^a-z0-9]/gi, '')
  .slice(0, 20);

/** A job's own folder, hidden on the library's volume so that one rename can commit a file. */
export interface WorkFolder {
  path: string;
  /** Held while a name in the library is claimed or a file replaced. */
  lockFile: string;
  remove(): Promise<void>;
}

const open = new Set<string>();
process.on('exit', () => {
  for (const folder of open) {
    try {
      rmSync(folder, { recursive: true, force: true });
      rmdirSync(path.dirname(folder));
    } catch {
      // Still in use by another process; the next run tidies what is left.
    }
  }
});

/** A new user's own Music folder may not exist yet. */
export async function makeSystemMusicFolder(root: string): Promise<void> {
  if (root === systemMusicFolder() && path.dirname(root) === homedir()) await makeFolders(root);
}

/** A missing music folder is not made again: its drive may be unplugged, and the songs would land on another. */
export async function openWorkFolder(root: string): Promise<WorkFolder> {
  const hidden = path.join(root, HIDDEN_FOLDER);
  const folder = path.join(hidden, `${process.pid}-${COMPUTER}-${randomUUID().slice(0, 8)}`);
  const remove = async (): Promise<void> => {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch((error) =>
      log(`could not tidy up: ${error}`),
    );
    open.delete(folder);
    await rmdir(hidden).catch(() => undefined);
  };
  try {
    await makeSystemMusicFolder(root);
    await sweep(root);
    const space = await statfs(root);
    if (space.blocks > 0 && space.bavail * space.bsize < MIN_FREE_BYTES) throw new TunekeepError('disk.full');
    open.add(folder);
    // Another job that ends just now may remove the empty hidden folder between the two steps.
    for (let attempt = 0; ; attempt++) {
      await makeFolder(hidden).then((isNew) => isNew && hide(hidden));
      const failure = await mkdir(folder).catch((error: unknown) => error);
      if (!failure) return { path: folder, lockFile: path.join(hidden, 'commit'), remove };
      if (attempt === 50 || errnoOf(failure) !== 'ENOENT') throw failure;
    }
  } catch (error) {
    await remove();
    throw explainDiskError(error);
  }
}

/** A leading dot hides nothing from Explorer. */
export function hide(file: string): void {
  if (process.platform !== 'win32') return;
  const attrib = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'attrib.exe');
  execFile(attrib, ['+h', file], { windowsHide: true }, () => undefined);
}

/** One level only, so that a vanished parent stays vanished. Returns whether the folder is new. */
export function makeFolder(folder: string): Promise<boolean> {
  return mkdir(folder).then(
    () => true,
    (error) => (errnoOf(error) === 'EEXIST' ? false : Promise.reject(error)),
  );
}

export async function withWorkFolder<Value>(root: string, use: (work: WorkFolder) => Promise<Value>): Promise<Value> {
  const work = await openWorkFolder(root);
  try {
    return await use(work);
  } catch (error) {
    throw explainDiskError(error);
  } finally {
    await work.remove();
  }
}

/** Node's own recursive mkdir never returns where a parent exists and yet refuses children, as /proc does. */
export async function makeFolders(folder: string): Promise<void> {
  await makeFolder(folder).catch(async (error) => {
    if (errnoOf(error) !== 'ENOENT' || path.dirname(folder) === folder) throw error;
    await makeFolders(path.dirname(folder));
    await makeFolder(folder);
  });
}

/** Removes what killed processes left behind. */
export async function sweep(root: string): Promise<void> {
  const hidden = path.join(root, HIDDEN_FOLDER);
  for (const name of await readdir(hidden).catch(() => [])) {
    const [, pid, computer] = /^(\d+)-([a-z0-9]*)-[0-9a-f]{8}$/i.exec(name) ?? [];
    const folder = path.join(hidden, name);
    if (!pid || open.has(folder)) continue;
    const age = Date.now() - ((await stat(folder).catch(() => undefined))?.mtimeMs ?? Date.now());
    const isDead = computer === COMPUTER && (Number(pid) === process.pid || !isRunning(Number(pid)));
    if (isDead || age > ABANDONED_MS) await rm(folder, { recursive: true, force: true }).catch(() => undefined);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errnoOf(error) === 'EPERM';
  }
}

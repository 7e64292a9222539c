import { accessSync, constants, createReadStream, existsSync, statSync } from 'node:fs';
import { chmod, chown, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import { errnoOf } from '../system/disk-errors';
import { writeAt } from '../system/write-at';
import type { Library, Locked } from './library';
import { flushToDisk, replaceWith } from './placing';

/** Gives a file that exists new content, and leaves it the one file that it was: with its links, mode and owner. */

/** The mode is asked as well, since an administrator may write to any file. */
export function isReadOnly(file: string): boolean {
  try {
    accessSync(file, constants.W_OK);
    return (statSync(file).mode & 0o200) === 0;
  } catch (error) {
    return ['EACCES', 'EPERM'].includes(errnoOf(error));
  }
}

export function assertNotReadOnly(library: Library, file: string): void {
  if (isReadOnly(file)) throw new TunekeepError('file.read-only', `It is ${library.nameOf(file)}`);
}

/** Where new content waits while it is copied into a file with several names. No sweep removes it. */
function spareOf({ work }: Locked): string {
  return path.join(path.dirname(work.path), 'spare.part');
}

export async function replaceContent(locked: Locked, file: string, draft: string): Promise<void> {
  const real = await realpath(file);
  const { nlink, mode, uid, gid } = await stat(real);
  await flushToDisk(draft);
  if (nlink === 1) {
    // Some drives have neither owners nor modes.
    await chown(draft, uid, gid).catch(() => undefined);
    await chmod(draft, mode).catch(() => undefined);
    return replaceWith(draft, real, locked.lock);
  }
  // A rename would part the file from its other names.
  locked.lock.assertHeld();
  await rename(draft, spareOf(locked));
  await overwrite(real, spareOf(locked));
  await rm(spareOf(locked));
}

export async function replaceBytes(locked: Locked, file: string, bytes: Buffer): Promise<void> {
  const draft = path.join(locked.work.path, 'text.part');
  await writeFile(draft, bytes);
  await (existsSync(file)
    ? replaceContent(locked, file, draft)
    : flushToDisk(draft).then(() => replaceWith(draft, file, locked.lock)));
}

/** Finishes an overwrite that a crash cut off. `isTorn` says whether this file is the one that it left half written. */
export async function finishOverwrite(
  locked: Locked,
  file: string,
  isTorn: (spare: string) => Promise<boolean>,
): Promise<void> {
  const spare = spareOf(locked);
  if (!existsSync(spare)) return;
  if (existsSync(file) && (await isTorn(spare))) await overwrite(file, spare);
  await rm(spare);
}

/** What the file grows by is written first, so that a full disk fails before any old byte is touched. */
async function overwrite(file: string, source: string): Promise<void> {
  const handle = await open(file, 'r+');
  const copyFrom = async (start: number): Promise<void> => {
    let at = start;
    for await (const chunk of createReadStream(source, { start, highWaterMark: 1 << 20 })) {
      await writeAt(handle, chunk, at);
      at += chunk.length;
    }
  };
  try {
    const { size } = await handle.stat();
    await copyFrom(size).catch(async (error) => {
      await handle.truncate(size);
      throw error;
    });
    await copyFrom(0);
    await handle.truncate((await stat(source)).size);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

import { existsSync, lstatSync, statSync } from 'node:fs';
import { chmod, copyFile, link, realpath, rm, utimes } from 'node:fs/promises';
import path from 'node:path';
import { hashOfFile } from '../../system/file-hash';
import { isLink } from '../changes/plan-move';
import { makeFolders } from '../folder';
import { flushToDisk, removeEmptyFolders, replaceWith } from '../placing';
import { withoutLinks } from '../playlists/lines';

/** The files that a move has put into the new folder, while the old one is still whole. */
export class Duplicates {
  /** For each file of the old folder, its twin. */
  readonly targets = new Map<string, string>();
  private readonly made: string[] = [];

  constructor(private readonly root: string) {}

  /** Whether a name is free, or holds this very content, as it does after a move that was cut off. */
  async canTake(file: string, target: string): Promise<boolean> {
    if (!lstatSync(target, { throwIfNoEntry: false })) return true;
    // By way of a link it may be the very file that is about to be deleted.
    if (isLink(target) || withoutLinks(target) === withoutLinks(file)) return false;
    const [own, other] = [statSync(file), statSync(target)];
    return other.isFile() && own.size === other.size && (await hashOfFile(file)) === (await hashOfFile(target));
  }

  /** By a hard link where the drive allows it, which takes neither time nor room. */
  async add(file: string, target: string): Promise<void> {
    if (!existsSync(target)) {
      await makeFolders(path.dirname(target));
      await link(await realpath(file), target).catch(() => copyWhole(file, target));
      this.made.push(target);
    }
    this.targets.set(file, target);
  }

  noteMade(target: string): void {
    this.made.push(target);
  }

  async discard(): Promise<void> {
    for (const target of this.made) {
      await rm(target, { force: true }).catch(() => undefined);
      await removeEmptyFolders(path.dirname(target), this.root);
    }
  }
}

async function copyWhole(file: string, target: string): Promise<void> {
  const draft = path.join(path.dirname(target), '.tunekeep.part');
  const { atime, mtime, mode } = statSync(file);
  try {
    await copyFile(file, draft);
    // The copy of a read-only file could not be flushed. Some drives have no modes.
    await chmod(draft, mode | 0o200).catch(() => undefined);
    await utimes(draft, atime, mtime);
    await flushToDisk(draft);
    await chmod(draft, mode).catch(() => undefined);
    await replaceWith(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}

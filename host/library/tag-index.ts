import { createHash } from 'node:crypto';
import { type Dirent, readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import path from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { z } from 'zod';
import { messageOf } from '../../shared/errors';
import { appFolders } from '../system/folders';
import { log } from '../system/log';
import { replaceFile } from '../system/stored-file';
import { IndexedFile, indexFile, type Track, trackOf } from './track';

/** A change this soon after the last may leave a folder's time as it was: FAT counts in two seconds. */
const RACY_MS = 2500;
const SAVE_DELAY_MS = 5000;
const BREATHE_MS = 20;

const Folder = z.object({ modified: z.number(), folders: z.array(z.string()), files: z.array(IndexedFile) });
type Folder = z.infer<typeof Folder>;
const Cache = z.object({ version: z.literal(1), folders: z.array(z.tuple([z.string(), Folder])) });

/**
 * The tags of every MP3 under a folder, looked up by key. It is only a cache:
 * `refresh` reads again each folder whose time has changed, and each changed file in it.
 */
export class TagIndex {
  private readonly cacheFile: string;
  private readonly folders = new Map<string, Folder>();
  private readonly byKey = new Map<string, { folder: string; file: IndexedFile }[]>();
  /** Kept, so that a walk over unchanged folders need not build and hash their paths anew. */
  private readonly subfolders = new WeakMap<Folder, string[]>();
  private refreshing: Promise<void> = Promise.resolve();
  private saveTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly root: string,
    private readonly keysOf: (file: IndexedFile) => string[],
  ) {
    const name = createHash('sha256').update(root).digest('hex').slice(0, 16);
    this.cacheFile = path.join(appFolders().cache, `library-${name}.json`);
    for (const [folder, entry] of this.readCache()) this.setFolder(folder, entry);
    process.on('exit', () => this.saveTimer && this.save());
  }

  /** The tracks under a key that are still on disk as they were indexed. */
  lookUp(key: string): Track[] {
    return (this.byKey.get(key) ?? []).flatMap(({ folder, file }) => {
      const fullPath = path.join(folder, file[0]);
      if (statOf(fullPath)?.mtimeMs === file[1]) return [trackOf(fullPath, file)];
      // Editing a tag in place leaves the folder's time alone.
      const entry = this.folders.get(folder);
      if (entry) entry.modified = -1;
      return [];
    });
  }

  has(key: string): boolean {
    return this.byKey.has(key);
  }

  all(): Track[] {
    return [...this.folders].flatMap(([folder, { files }]) =>
      files.map((file) => trackOf(path.join(folder, file[0]), file)),
    );
  }

  /** `everyFile` also finds tags edited in place, at the price of a look at each file. */
  refresh(everyFile = false): Promise<void> {
    this.refreshing = this.refreshing.then(() => this.walk(everyFile));
    return this.refreshing;
  }

  private async walk(everyFile: boolean): Promise<void> {
    const visited = new Set<string>();
    const inodesByDevice = new Map<number, Set<number | string>>();
    const pending = [this.root];
    let breatheAt = Date.now() + BREATHE_MS;
    const pause = async (): Promise<void> => {
      await breathe();
      breatheAt = Date.now() + BREATHE_MS;
    };
    for (const folder of pending) {
      const stats = statOf(folder);
      if (!stats?.isDirectory()) continue;
      // Links are followed, but not in circles.
      const inodes = inodesByDevice.get(stats.dev) ?? new Set();
      if (inodes.has(stats.ino || folder)) continue;
      inodesByDevice.set(stats.dev, inodes.add(stats.ino || folder));
      visited.add(folder);
      let entry = this.folders.get(folder);
      if (everyFile || entry?.modified !== stats.mtimeMs) {
        const known = new Map(entry?.files.map((file) => [file[0], file]));
        entry = {
          modified: Math.abs(Date.now() - stats.mtimeMs) < RACY_MS ? -1 : stats.mtimeMs,
          folders: [],
          files: [],
        };
        for (const _ of scan(folder, known, entry)) if (Date.now() > breatheAt) await pause();
        this.setFolder(folder, entry);
        this.saveSoon();
      }
      if (entry.folders.length) for (const subfolder of this.subfoldersOf(folder, entry)) pending.push(subfolder);
    }
    if (visited.size === this.folders.size) return;
    for (const folder of this.folders.keys()) if (!visited.has(folder)) this.setFolder(folder, undefined);
    this.saveSoon();
  }

  private subfoldersOf(folder: string, entry: Folder): string[] {
    const paths = this.subfolders.get(entry) ?? entry.folders.map((name) => folder + path.sep + name);
    this.subfolders.set(entry, paths);
    return paths;
  }

  private setFolder(folder: string, entry: Folder | undefined): void {
    const before = new Set(this.folders.get(folder)?.files);
    for (const file of entry?.files ?? []) {
      if (before.delete(file)) continue;
      for (const key of this.keysOf(file)) this.byKey.set(key, [...(this.byKey.get(key) ?? []), { folder, file }]);
    }
    for (const file of before) {
      for (const key of this.keysOf(file)) {
        const others = this.byKey.get(key)?.filter((place) => place.file !== file) ?? [];
        if (others.length) this.byKey.set(key, others);
        else this.byKey.delete(key);
      }
    }
    if (entry) this.folders.set(folder, entry);
    else this.folders.delete(folder);
  }

  private readCache(): [string, Folder][] {
    try {
      return Cache.parse(JSON.parse(readFileSync(this.cacheFile, 'utf8'))).folders;
    } catch {
      return [];
    }
  }

  private saveSoon(): void {
    this.saveTimer ??= setTimeout(() => this.save(), SAVE_DELAY_MS).unref();
  }

  private save(): void {
    this.saveTimer = undefined;
    try {
      replaceFile(this.cacheFile, JSON.stringify({ version: 1, folders: [...this.folders] }));
    } catch (error) {
      log(`could not store the index: ${messageOf(error)}`);
    }
  }
}

/** Fills `entry` from the disk, yielding after each file. What cannot be read is left out, and tried again next time. */
function* scan(folder: string, known: Map<string, IndexedFile>, entry: Folder): Generator<void> {
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch {
      entry.modified = -1;
    }
  };
  let children: Dirent[] = [];
  attempt(() => {
    children = readdirSync(folder, { withFileTypes: true });
  });
  for (const child of children) {
    const { name } = child;
    const isMp3 = /\.mp3$/i.test(name);
    if (name.startsWith('.') || (child.isFile() && !isMp3)) continue;
    const file = path.join(folder, name);
    const stats = statOf(file);
    const old = known.get(name);
    if (stats?.isDirectory()) entry.folders.push(name);
    else if (stats?.isFile() && isMp3) {
      attempt(() => entry.files.push(old?.[1] === stats.mtimeMs ? old : indexFile(file, name, stats.mtimeMs)));
    }
    yield;
  }
}

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

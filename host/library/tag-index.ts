import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { z } from 'zod';
import { messageOf } from '../../shared/errors';
import { LISTED_FIELDS } from '../../shared/fields';
import { appFolders } from '../system/folders';
import { log } from '../system/log';
import { replaceFile } from '../system/stored-file';
import { hashOfRoot } from './marker';
import { Folder, isAsIndexed, scanFolder, statOf } from './scan';
import { type IndexedFile, nameOfIndexed, type Track, trackOf } from './track';

const SAVE_DELAY_MS = 5000;
const BREATHE_MS = 20;

const unsaved = new Set<() => void>();
process.on('exit', () => {
  for (const save of unsaved) save();
});

/** A cache that holds other fields is made anew. */
const LAYOUT = [...LISTED_FIELDS, 'doubt'].join();
const Cache = z.object({ layout: z.literal(LAYOUT), folders: z.array(z.tuple([z.string(), Folder])) });

/**
 * The tags of every audio file under a folder, looked up by key. It is only a cache:
 * `refresh` reads again each folder whose time has changed, and each changed file in it.
 */
export class TagIndex {
  private readonly cacheFile: string;
  private readonly folders = new Map<string, Folder>();
  private readonly byKey = new Map<string, { folder: string; file: IndexedFile }[]>();
  /** Kept, so that a walk over unchanged folders need not build and hash their paths anew. */
  private readonly subfolders = new WeakMap<Folder, string[]>();
  private readonly knownTracks = new WeakMap<IndexedFile, Track>();
  private refreshing: Promise<void> = Promise.resolve();
  private tracks: Track[] | undefined;

  constructor(
    private readonly root: string,
    private readonly keysOf: (track: Track) => string[],
  ) {
    this.cacheFile = path.join(appFolders().cache, `index-${hashOfRoot(root)}.json`);
    for (const [folder, entry] of this.readCache()) this.setFolder(folder, entry);
  }

  /** The tracks under a key that are still on disk as they were indexed. */
  lookUp(key: string): Track[] {
    return (this.byKey.get(key) ?? []).flatMap(({ folder, file }) => {
      const fullPath = path.join(folder, nameOfIndexed(file));
      if (isAsIndexed(fullPath, file)) return [trackOf(fullPath, file)];
      // Editing a tag in place leaves the folder's time alone.
      const entry = this.folders.get(folder);
      if (entry) entry.modified = -1;
      return [];
    });
  }

  countOf(key: string): number {
    return this.byKey.get(key)?.length ?? 0;
  }

  /** The same array, and the same track, until it changes, so that what is worked out from it can be kept. */
  all(): Track[] {
    this.tracks ??= [...this.folders].flatMap(([folder, { files }]) =>
      files.map((file) => {
        const track = this.knownTracks.get(file) ?? trackOf(folder + path.sep + nameOfIndexed(file), file);
        this.knownTracks.set(file, track);
        return track;
      }),
    );
    return this.tracks;
  }

  playlists(): string[] {
    return [...this.folders].flatMap(([folder, { playlists = [] }]) =>
      playlists.map((name) => path.join(folder, name)),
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
    const pause = (): Promise<void> | undefined => {
      if (Date.now() < breatheAt) return undefined;
      breatheAt = Date.now() + BREATHE_MS;
      return breathe();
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
        entry = await scanFolder(folder, stats, entry, pause);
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
      this.tracks = undefined;
      for (const key of this.keysOf(trackOf('', file)))
        this.byKey.set(key, [...(this.byKey.get(key) ?? []), { folder, file }]);
    }
    for (const file of before) {
      this.tracks = undefined;
      for (const key of this.keysOf(trackOf('', file))) {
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
    if (unsaved.has(this.save)) return;
    unsaved.add(this.save);
    setTimeout(this.save, SAVE_DELAY_MS).unref();
  }

  private readonly save = (): void => {
    unsaved.delete(this.save);
    try {
      replaceFile(this.cacheFile, JSON.stringify({ layout: LAYOUT, folders: [...this.folders] }));
    } catch (error) {
      log(`could not store the index: ${messageOf(error)}`);
    }
  };
}

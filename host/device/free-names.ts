import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { Library } from '../library/library';
import { statOf } from '../library/scan';
import { errnoOf } from '../system/disk-errors';
import { type DevicePlace, numbered } from './names';

/** Gives out names on a device, where case does not count. It changes nothing there. */
export class FreeNames {
  /** For each folder, the names in it by their lower case: those that are there, and those that have been given out. */
  private readonly listings = new Map<string, Map<string, string>>();
  private readonly newFolders = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly library: Library,
  ) {}

  /** Whether a name is the one for this place, with or without a number against a clash. */
  fits(name: string, { folders, stem }: DevicePlace, ending: string): boolean {
    const start = path.posix.join(this.folderFor(folders), stem);
    return name.startsWith(start) && name.slice(start.length).replace(/^ \(\d+\)/, '') === ending;
  }

  /** For a file of ours that is about to go. */
  release(name: string): void {
    this.listingOf(path.posix.dirname(name)).delete(path.posix.basename(name).toLowerCase());
  }

  take({ folders, stem }: DevicePlace, ending: string): string {
    const folder = this.folderFor(folders);
    const listing = this.listingOf(folder);
    for (let number = 1; ; number++) {
      const name = numbered(stem, number) + ending;
      if (listing.has(name.toLowerCase())) continue;
      listing.set(name.toLowerCase(), name);
      return path.posix.join(folder, name);
    }
  }

  private folderFor(folders: string[]): string {
    return folders.reduce((parent, name) => this.childFolder(parent, name), '.');
  }

  /** A folder that is there is used whatever its case, unless it is the library itself. */
  private childFolder(parent: string, wanted: string): string {
    const listing = this.listingOf(parent);
    for (let number = 1; ; number++) {
      const name = numbered(wanted, number);
      const existing = listing.get(name.toLowerCase());
      const folder = path.posix.join(parent, existing ?? name);
      if (!existing) {
        listing.set(name.toLowerCase(), name);
        this.newFolders.add(folder);
      }
      const full = path.join(this.root, folder);
      if (this.newFolders.has(folder) || (statOf(full)?.isDirectory() && !this.library.holdsReally(full)))
        return folder;
    }
  }

  private listingOf(folder: string): Map<string, string> {
    const listing =
      this.listings.get(folder) ??
      new Map(namesIn(path.join(this.root, folder)).map((name) => [name.toLowerCase(), name]));
    this.listings.set(folder, listing);
    return listing;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') return [];
    throw error;
  }
}

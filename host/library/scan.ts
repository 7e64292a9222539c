import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { AUDIO_FILE } from '../formats';
import { IndexedFile, indexFile, nameOfIndexed, stampOf, stampOfIndexed } from './track';

/** A change this soon after the last may leave a folder's time as it was: FAT counts in two seconds. */
const RACY_MS = 2500;
const LOOK_AGAIN = -1;
const PLAYLIST_FILE = /\.m3u8?$/i;
/** Recycle bins and snapshots of Windows and of network drives. Those that start with a dot are hidden anyway. */
const NOT_MUSIC =
  /^(\$recycle\.bin|recycler|recycled|[#@]recycle|recycle bin|[#@]recently-snapshot|#snapshot|@eadir|system volume information|network trash folder|lost\+found)$/i;

export const Folder = z.object({
  modified: z.number(),
  folders: z.array(z.string()),
  files: z.array(IndexedFile),
  playlists: z.array(z.string()).optional(),
});
export type Folder = z.infer<typeof Folder>;

/** Reads one folder, and each file in it that has changed. What cannot be read is left out, and tried again next time. */
export async function scanFolder(
  folder: string,
  stats: Stats,
  before: Folder | undefined,
  breathe: () => Promise<void> | undefined,
): Promise<Folder> {
  const known = new Map(before?.files.map((file) => [nameOfIndexed(file), file]));
  const isRacy = Math.abs(Date.now() - stats.mtimeMs) < RACY_MS;
  const entry: Folder = { modified: isRacy ? LOOK_AGAIN : stats.mtimeMs, folders: [], files: [] };
  let children: Dirent[] = [];
  try {
    children = readdirSync(folder, { withFileTypes: true });
  } catch {
    entry.modified = LOOK_AGAIN;
  }
  for (const child of children) {
    const { name } = child;
    const isAudio = AUDIO_FILE.test(name);
    if (isLeftOut(folder, name)) continue;
    if (PLAYLIST_FILE.test(name) && !child.isDirectory()) entry.playlists = [...(entry.playlists ?? []), name];
    if (child.isFile() && !isAudio) continue;
    const file = path.join(folder, name);
    const own = statOf(file);
    const old = known.get(name);
    if (own?.isDirectory()) entry.folders.push(name);
    else if (!own?.isFile() || !isAudio) continue;
    else if ((old && stampOfIndexed(old) === stampOf(own)) || isOnlyInCloud(own))
      entry.files.push(...(old ? [old] : []));
    else {
      try {
        entry.files.push(await indexFile(file, own, old));
      } catch {
        entry.modified = LOOK_AGAIN;
      }
    }
    await breathe();
  }
  return entry;
}

export function isLeftOut(folder: string, name: string, platform: NodeJS.Platform = process.platform): boolean {
  // Entering Apple's own library raises a privacy prompt.
  const isApples =
    platform === 'darwin' &&
    (name.endsWith('.musiclibrary') || (name === 'Music' && path.basename(folder) === 'Music'));
  return name.startsWith('.') || NOT_MUSIC.test(name) || isApples;
}

/** Opening a OneDrive or iCloud placeholder would download it. It has a size, but takes no room. */
export function isOnlyInCloud(
  { size, blocks }: Pick<Stats, 'size' | 'blocks'>,
  platform: NodeJS.Platform = process.platform,
): boolean {
  return (platform === 'win32' || platform === 'darwin') && blocks === 0 && size > 4096;
}

export function isAsIndexed(file: string, indexed: IndexedFile): boolean {
  const stats = statOf(file);
  return stats !== undefined && (stampOf(stats) === stampOfIndexed(indexed) || isOnlyInCloud(stats));
}

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { TunekeepError } from '../../shared/errors';
import type { FolderListing } from '../../shared/protocol/views';
import { explainDiskError } from './disk-errors';
import { expandHome } from './folders';
import { findPrograms } from './programs';

/** Keeps a listing well under the message limit. */
const MAX_FOLDERS = 500;
/** A network drive that is out of reach can take a minute to say so. */
const DRIVE_WAIT_MS = 1500;

/** Shows a file in the system's file manager. No shell sees the name. */
export async function reveal(file: string): Promise<void> {
  const commands: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
    darwin: ['/usr/bin/open', '-R', file],
    // Explorer reads its own command line; our names never hold a quote.
    win32: ['explorer.exe', `/select,"${file}"`],
  };
  const [program, ...args] = commands[process.platform] ?? [
    findPrograms('xdg-open')[0] ?? 'xdg-open',
    path.dirname(file),
  ];
  const child = spawn(program, args, { stdio: 'ignore', detached: true, windowsVerbatimArguments: true });
  child.unref();
  await once(child, 'spawn').catch(() => {
    throw new TunekeepError('internal', `No file manager could be opened for ${file}`);
  });
}

async function isFolder(folder: string): Promise<boolean> {
  return Boolean((await stat(folder).catch(() => undefined))?.isDirectory());
}

/** Windows has no folder above its drives, so the top of each one offers the others. */
export async function otherDrives(root: string): Promise<FolderListing['folders']> {
  const drives = [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => ({ name: `${letter}:`, path: `${letter}:\\` }));
  const tooLate = sleep(DRIVE_WAIT_MS, false, { ref: false });
  const exists = await Promise.all(drives.map((drive) => Promise.race([isFolder(drive.path), tooLate])));
  return drives.filter((drive, at) => exists[at] && drive.path !== root.toUpperCase());
}

/** The folders in `wanted`, or in its nearest parent that exists. */
export async function listFolders(wanted: string): Promise<FolderListing> {
  let folder = path.resolve(expandHome(wanted || '~'));
  while (!(await isFolder(folder)) && path.dirname(folder) !== folder) folder = path.dirname(folder);
  const children = await readdir(folder, { withFileTypes: true }).catch((error) =>
    Promise.reject(explainDiskError(error)),
  );
  const folders = [];
  for (const child of children) {
    const entry = { name: child.name, path: path.join(folder, child.name) };
    if (
      !child.name.startsWith('.') &&
      (child.isDirectory() || (child.isSymbolicLink() && (await isFolder(entry.path))))
    )
      folders.push(entry);
  }
  folders.sort((a, b) => a.name.localeCompare(b.name));
  const parent = path.dirname(folder) === folder ? undefined : path.dirname(folder);
  if (!parent && process.platform === 'win32') folders.unshift(...(await otherDrives(folder)));
  return { path: folder, parent, folders: folders.slice(0, MAX_FOLDERS), truncated: folders.length > MAX_FOLDERS };
}

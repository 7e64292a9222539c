import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import type { FolderListing } from '../../shared/protocol/views';
import { explainDiskError } from './disk-errors';
import { expandHome } from './folders';
import { findPrograms } from './programs';

/** Keeps a listing well under the message limit. */
const MAX_FOLDERS = 500;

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

/** The folders in `wanted`, or in its nearest parent that exists. */
export async function listFolders(wanted: string): Promise<FolderListing> {
  const isFolder = async (folder: string): Promise<boolean> =>
    Boolean((await stat(folder).catch(() => undefined))?.isDirectory());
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
  return { path: folder, parent, folders: folders.slice(0, MAX_FOLDERS), truncated: folders.length > MAX_FOLDERS };
}

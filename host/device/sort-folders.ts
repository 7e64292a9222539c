import { opendir } from 'node:fs/promises';
import path from 'node:path';
import { seemsWhole } from './compare';
import { type Copied, type Device, folderOf } from './device';
import { byName } from './names';

/** Many car stereos play a folder in the order in which its files were entered, so ours are entered again by name. */
export async function sortFolders(device: Device, signal: AbortSignal): Promise<void> {
  const byFolder = new Map<string, Copied[]>([...device.unsorted].map((folder) => [folder, []]));
  for (const file of device.files.values()) byFolder.get(folderOf(file))?.push(file);
  for (const [folder, noted] of byFolder) {
    signal.throwIfAborted();
    const files = noted.filter((file) => seemsWhole(device, file)).sort(byName);
    if (files.length && !(await areInOrder(device, folder, files))) {
      for (const file of files) await device.setAside(file);
      for (const file of files) await device.place(file);
    }
    device.note({ type: 'sorted', folder });
  }
}

/** Unlike `readdir`, `opendir` gives the drive's own order. */
async function areInOrder(device: Device, folder: string, files: Copied[]): Promise<boolean> {
  if (files.some((file) => device.isAside(file))) return false;
  const wanted = files.map(({ name }) => path.posix.basename(name));
  const ours = new Set(wanted);
  const entered: string[] = [];
  for await (const { name } of await opendir(device.fileAt(folder))) if (ours.has(name)) entered.push(name);
  return entered.join('/') === wanted.join('/');
}

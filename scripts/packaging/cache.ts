import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { sha256 } from './pins';

/**
 * A folder that `fill` makes once for each value of `inputs`. It is in the user's cache folder, so that a fresh clone
 * finds it, and it appears whole or not at all.
 */
export async function cached(name: string, inputs: unknown, fill: (folder: string) => Promise<void>): Promise<string> {
  const root = path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'tunekeep-build');
  const folder = path.join(root, `${name}-${sha256(JSON.stringify(inputs)).slice(0, 16)}`);
  if (existsSync(folder)) return folder;
  mkdirSync(root, { recursive: true });
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    await fill(draft);
    // Another build may have finished first.
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

import { copyFileSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { renamePatientlySync } from '../system/rename';

/** A host that is still running may yet load a file of the release before. */
const KEEP_OLD_FILES_MS = 24 * 3_600_000;

/** Makes one folder a copy of another, while programs are using it. */
export function mirror(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  const entries = readdirSync(from, { withFileTypes: true });
  // The extension reloads itself when it sees a new manifest, so all else must be there by then.
  entries.sort((a, b) => Number(a.name === 'manifest.json') - Number(b.name === 'manifest.json'));
  for (const entry of entries)
    (entry.isDirectory() ? mirror : copyWhole)(path.join(from, entry.name), path.join(to, entry.name));
  for (const name of readdirSync(to)) {
    const isStale =
      !entries.some((entry) => entry.name === name) &&
      Date.now() - statSync(path.join(to, name)).ctimeMs > KEEP_OLD_FILES_MS;
    if (isStale) rmSync(path.join(to, name), { recursive: true });
  }
}

export function copyWhole(from: string, to: string): void {
  copyFileSync(from, `${to}.tmp`);
  renamePatientlySync(`${to}.tmp`, to);
}

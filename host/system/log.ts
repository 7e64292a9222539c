import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';
import { appFolders } from './folders';
import { scrub } from './scrub';

const MAX_LOG_BYTES = 1_000_000;
let logFile: string | undefined;

/** Entry points call this; without it nothing is logged. */
export function startLogging(folder: string = appFolders().logs): void {
  logFile = path.join(folder, 'tunekeep.log');
}

export function log(message: string): void {
  if (!logFile) return;
  try {
    const size = statSync(logFile, { throwIfNoEntry: false })?.size;
    if (size === undefined) mkdirSync(path.dirname(logFile), { recursive: true });
    else if (size > MAX_LOG_BYTES) renameSync(logFile, `${logFile}.1`);
    appendFileSync(logFile, `${new Date().toISOString()} ${scrub(message.slice(0, 2000))}\n`);
  } catch {
    // A log that cannot be written must not fail a save.
  }
}

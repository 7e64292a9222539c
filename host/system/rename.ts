import { renameSync, statSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { TunekeepError } from '../../shared/errors';
import { errnoOf } from './disk-errors';

/** Long enough for a virus scanner or an indexer to let go. */
const WAITS_MS = [20, 50, 100, 200, 400, 800, 1400];

/** Windows refuses to move or replace a file that another program has open. */
export async function renamePatiently(from: string, to: string, beforeEachTry?: () => void): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    beforeEachTry?.();
    try {
      return await rename(from, to);
    } catch (error) {
      await sleep(waitAfter(error, attempt, to));
    }
  }
}

export function renamePatientlySync(from: string, to: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitAfter(error, attempt, to));
    }
  }
}

function waitAfter(error: unknown, attempt: number, target: string): number {
  const codes = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
  if (!codes.includes(errnoOf(error)) || isReadOnly(target)) throw error;
  const wait = WAITS_MS[attempt];
  if (wait === undefined) throw new TunekeepError('file.busy', `It is ${path.basename(target)}`);
  return wait;
}

function isReadOnly(file: string): boolean {
  return ((statSync(file, { throwIfNoEntry: false })?.mode ?? 0o200) & 0o200) === 0;
}

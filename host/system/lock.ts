import lockfile from 'proper-lockfile';
import { log } from './log';

/** How long the lock of a killed process stays in the way. A live holder refreshes it well within this. */
const STALE_LOCK_MS = 5000;
const turns = new Map<string, Promise<unknown>>();

// Node ignores this signal, so that a file size limit is an ordinary error. The lock library would exit on it.
if (process.platform !== 'win32') process.on('SIGXFSZ', () => undefined);

const options: lockfile.LockOptions = {
  realpath: false,
  stale: STALE_LOCK_MS,
  update: 1000,
  // A laptop that slept loses its locks; the default would crash the process.
  onCompromised: (error) => log(`lost a lock: ${error.message}`),
};

/** Runs `work` while no other Tunekeep process, nor this one, holds the lock on `file`. */
export function withLock<Value>(file: string, work: () => Promise<Value> | Value): Promise<Value> {
  const locked = async (): Promise<Value> => {
    const release = await lockfile.lock(file, {
      ...options,
      retries: { retries: 200, factor: 1.2, minTimeout: 10, maxTimeout: 100 },
    });
    try {
      return await work();
    } finally {
      await release().catch((error: Error) => log(`could not release a lock: ${error.message}`));
    }
  };
  const turn = (turns.get(file) ?? Promise.resolve()).then(locked, locked);
  turns.set(file, turn);
  return turn;
}

export function isLocked(file: string): boolean {
  return lockfile.checkSync(file, options);
}

/** Takes the lock on `file` if it is free, and returns the function that releases it. */
export function tryLock(file: string): (() => void) | undefined {
  try {
    return lockfile.lockSync(file, options);
  } catch {
    return undefined;
  }
}

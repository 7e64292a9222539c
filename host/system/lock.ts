import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import lockfile from 'proper-lockfile';
import { messageOf } from '../../shared/errors';
import { errnoOf } from './disk-errors';
import { log } from './log';

/** How long the lock of a killed process stays in the way. A live holder refreshes it well within this. */
const STALE_LOCK_MS = 5000;
/** A live holder is waited for, up to about ten minutes. */
const MAX_TRIES = 6000;
/** Windows refuses the name of a lock that is just being removed. */
const IN_USE = process.platform === 'win32' ? ['ELOCKED', 'EPERM', 'EBUSY'] : ['ELOCKED'];
const OPTIONS: lockfile.LockOptions = { realpath: false, stale: STALE_LOCK_MS, update: 1000 };
const turns = new Map<string, Promise<unknown>>();
const held = new Set<Lock>();

// Node ignores this signal, so that a file size limit is an ordinary error. The lock library would exit on it.
if (process.platform !== 'win32') process.on('SIGXFSZ', () => undefined);
process.on('exit', () => {
  for (const lock of held) lock.release();
});

class LockLost extends Error {}

/** A process that sleeps stops refreshing its locks, and another may take them over. */
export class Lock {
  private readonly ownerFile: string;
  private readonly owner = randomUUID();
  private isSigned = false;
  private isCompromised = false;

  private constructor(private readonly file: string) {
    this.ownerFile = `${file}.owner`;
  }

  /** Waits only for another holder. The library's own retries would also wait for a folder that has gone. */
  static async take(file: string): Promise<Lock> {
    const lock = new Lock(file);
    for (let tries = 1; ; tries++) {
      try {
        await lockfile.lock(file, lock.options());
        return lock.signed();
      } catch (error) {
        if (!IN_USE.includes(errnoOf(error)) || tries === MAX_TRIES) throw error;
        await sleep(Math.min(10 * tries, 100));
      }
    }
  }

  static takeIfFree(file: string): Lock | undefined {
    const lock = new Lock(file);
    try {
      lockfile.lockSync(file, lock.options());
    } catch {
      return undefined;
    }
    return lock.signed();
  }

  /** Waits out the lock of a killed process, but gives up as soon as a holder shows that it lives. */
  static async takeUnlessInUse(file: string): Promise<Lock | undefined> {
    const refreshedAt = (): number | undefined => statSync(`${file}.lock`, { throwIfNoEntry: false })?.mtimeMs;
    const [first, giveUpAt] = [refreshedAt(), Date.now() + 2 * STALE_LOCK_MS];
    for (;;) {
      const lock = Lock.takeIfFree(file);
      if (lock || (refreshedAt() ?? first) !== first || Date.now() > giveUpAt) return lock;
      await sleep(100);
    }
  }

  /** Asked of the disk, since the library notices a loss only at its next refresh. */
  get isHeld(): boolean {
    try {
      return !this.isCompromised && (!this.isSigned || readFileSync(this.ownerFile, 'utf8') === this.owner);
    } catch {
      return false;
    }
  }

  /** Call before each step that must not be taken without the lock. */
  assertHeld(): void {
    if (!this.isHeld) throw new LockLost('Another process has taken the lock');
  }

  /** A lock that was lost is now another's, and stays. */
  release(): void {
    if (!held.delete(this) || !this.isHeld) return;
    try {
      rmSync(this.ownerFile, { force: true });
      lockfile.unlockSync(this.file, OPTIONS);
    } catch (error) {
      log(`could not release a lock: ${messageOf(error)}`);
    }
  }

  private options(): lockfile.LockOptions {
    const onCompromised = (error: Error): void => {
      this.isCompromised = true;
      log(`lost a lock: ${error.message}`);
    };
    return { ...OPTIONS, onCompromised };
  }

  private signed(): Lock {
    held.add(this);
    try {
      writeFileSync(this.ownerFile, this.owner);
      this.isSigned = true;
    } catch (error) {
      log(`could not sign a lock: ${messageOf(error)}`);
    }
    return this;
  }
}

/** Runs `work` while nobody else holds the lock on `file`, and afresh if `assertHeld` finds it lost. */
export function withLock<Value>(file: string, work: (lock: Lock) => Promise<Value> | Value): Promise<Value> {
  const locked = async (): Promise<Value> => {
    for (;;) {
      const lock = await Lock.take(file);
      try {
        return await work(lock);
      } catch (error) {
        if (!(error instanceof LockLost)) throw error;
      } finally {
        lock.release();
      }
    }
  };
  const turn = (turns.get(file) ?? Promise.resolve()).then(locked, locked);
  turns.set(file, turn);
  return turn;
}

export function isLocked(file: string): boolean {
  return lockfile.checkSync(file, OPTIONS);
}

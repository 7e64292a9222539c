import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { z } from 'zod';
import { messageOf, TunekeepError } from '../../shared/errors';
import { describeIssues } from '../../shared/settings';
import { errnoOf } from './disk-errors';
import { withLock } from './lock';
import { log } from './log';
import { renamePatientlySync } from './rename';

/** Replaces a file so that a crash leaves the old content or the new, never a mixture. */
export function replaceFile(file: string, content: string | Buffer, mode?: number): void {
  mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, content, { flush: true, mode });
    renamePatientlySync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** What rules need of a stored file, so that a test can keep one in memory. */
export type StoredValue<Value> = Pick<StoredFile<Value>, 'readIfSound' | 'write' | 'writeIfPossible' | 'exclusively'>;

/** A JSON file that several processes share. The schema carries the format's version. */
export class StoredFile<Value> {
  constructor(
    readonly file: string,
    private readonly schema: z.ZodType<Value>,
  ) {}

  /** Throws on damage, so that what the user stored is never silently replaced. */
  read(): Value | undefined {
    let json: unknown;
    try {
      json = JSON.parse(readFileSync(this.file, 'utf8').replace(/^\ufeff/, ''));
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes(errnoOf(error))) return undefined;
      // A syntax error quotes the file, which may hold a password.
      const reason = error instanceof SyntaxError ? 'it is not valid JSON' : messageOf(error);
      throw new TunekeepError('store.unreadable', `${this.file}: ${reason}`);
    }
    const parsed = this.schema.safeParse(json);
    if (!parsed.success) throw new TunekeepError('store.unreadable', `${this.file}: ${describeIssues(parsed.error)}`);
    return parsed.data;
  }

  /** For files that hold nothing of the user's, where damage only means starting afresh. */
  readIfSound(): Value | undefined {
    try {
      return this.read();
    } catch {
      return undefined;
    }
  }

  write(value: Value): void {
    replaceFile(this.file, `${JSON.stringify(value, null, 2)}\n`);
  }

  /** For caches, whose loss only costs time. Returns whether it was written. */
  writeIfPossible(value: Value): boolean {
    try {
      this.write(value);
      return true;
    } catch (error) {
      log(`could not write ${path.basename(this.file)}: ${messageOf(error)}`);
      return false;
    }
  }

  /** Runs a read-then-write with other processes kept out. */
  exclusively<Outcome>(work: () => Outcome): Promise<Outcome> {
    mkdirSync(path.dirname(this.file), { recursive: true });
    return withLock(this.file, (lock) => {
      lock.assertHeld();
      return work();
    });
  }
}

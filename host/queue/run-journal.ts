import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../shared/errors';
import { appFolders } from '../system/folders';
import { Journal } from '../system/journal';
import { isLocked, Lock } from '../system/lock';
import { log } from '../system/log';
import { Run } from './run';
import { RunEvent, RunHeader } from './run-format';

const MAX_HISTORY_RUNS = 200;
const MAX_HISTORY_BYTES = 20_000_000;

export type Shelf = 'queue' | 'history';

const fileOf = (shelf: Shelf, id: string): string => path.join(appFolders().data, shelf, `${id}.jsonl`);

const journalOf = (shelf: Shelf, id: string): Journal<RunHeader, RunEvent> =>
  new Journal(fileOf(shelf, id), RunHeader, RunEvent);

const unreadable = new Set<string>();

function namesOn(shelf: Shelf): string[] {
  const folder = path.join(appFolders().data, shelf);
  return existsSync(folder) ? readdirSync(folder) : [];
}

const idsAmong = (names: string[]): string[] => names.flatMap((name) => /^([\w-]+)\.jsonl$/.exec(name)?.[1] ?? []);

/** Oldest first, since an id begins with its time. A command that is still running is not history yet. */
export function runIdsOn(shelf: Shelf): string[] {
  const names = namesOn(shelf);
  const ids = idsAmong(names).sort();
  return ids.filter((id) => shelf === 'queue' || !names.includes(`${id}.jsonl.lock`) || !isLocked(fileOf(shelf, id)));
}

/** Whether some process is working on a run. */
export function isAnyRunHeld(): boolean {
  return (['queue', 'history'] as const).some((shelf) =>
    idsAmong(namesOn(shelf)).some((id) => isLocked(fileOf(shelf, id))),
  );
}

export function journalSize(shelf: Shelf, id: string): number {
  return statSync(fileOf(shelf, id), { throwIfNoEntry: false })?.size ?? 0;
}

/** A journal that cannot be read, such as one from a newer release, is left as it is. */
export function readRun(shelf: Shelf, id: string): Run | undefined {
  try {
    const read = journalOf(shelf, id).read();
    const run = read && new Run(read.header);
    for (const event of read?.events ?? []) run?.apply(event);
    return run;
  } catch (error) {
    log(`run ${id} cannot be read: ${messageOf(error)}`);
    return undefined;
  }
}

export function removeFromHistory(id: string): void {
  rmSync(fileOf('history', id), { force: true });
}

/** One run on disk, only ever appended to. Whoever holds its lock works on it. */
export class RunJournal {
  private constructor(
    private readonly shelf: Shelf,
    private readonly id: string,
    private readonly lock: Lock | undefined,
  ) {}

  /** A run on the history shelf is recorded, but nobody resumes it. */
  static create(shelf: Shelf, header: RunHeader): RunJournal | undefined {
    const file = fileOf(shelf, header.id);
    return carefully(header.id, () => {
      mkdirSync(path.dirname(file), { recursive: true });
      const lock = Lock.takeIfFree(file);
      journalOf(shelf, header.id).start(header, []);
      return new RunJournal(shelf, header.id, lock);
    });
  }

  /** Takes over a run that no live process holds, bringing it back from the history if need be. */
  static adopt(id: string, from: Shelf, events: RunEvent[]): { run: Run; journal: RunJournal } | undefined {
    if (unreadable.has(id)) return undefined;
    const file = fileOf('queue', id);
    mkdirSync(path.dirname(file), { recursive: true });
    const lock = Lock.takeIfFree(file);
    if (lock && existsSync(fileOf(from, id))) {
      if (from === 'history') renameSync(fileOf(from, id), file);
      const journal = new RunJournal('queue', id, lock);
      for (const event of events) journal.append(event);
      const run = readRun('queue', id);
      if (run) return { run, journal };
      unreadable.add(id);
    }
    lock?.release();
    return undefined;
  }

  /** After a sleep, another process may have taken the run over. */
  get isLost(): boolean {
    return this.lock?.isHeld === false;
  }

  append(event: RunEvent): void {
    if (this.isLost) return;
    carefully(this.id, () => journalOf(this.shelf, this.id).append(event));
  }

  /** Moves the run to the history, or forgets it. */
  close(outcome: 'keep' | 'discard'): void {
    if (this.isLost) return;
    const file = fileOf(this.shelf, this.id);
    carefully(this.id, () => {
      if (outcome === 'discard') return rmSync(file, { force: true });
      mkdirSync(path.dirname(fileOf('history', this.id)), { recursive: true });
      renameSync(file, fileOf('history', this.id));
      let bytes = 0;
      for (const [age, id] of runIdsOn('history').reverse().entries()) {
        bytes += journalSize('history', id);
        if (id !== this.id && (age >= MAX_HISTORY_RUNS || bytes > MAX_HISTORY_BYTES)) removeFromHistory(id);
      }
    });
    this.lock?.release();
  }
}

/** The music is what matters: a record that cannot be written fails no save. */
function carefully<Value>(id: string, step: () => Value): Value | undefined {
  try {
    return step();
  } catch (error) {
    log(`could not record run ${id}: ${messageOf(error)}`);
    return undefined;
  }
}

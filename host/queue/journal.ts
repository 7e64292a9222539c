import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../shared/errors';
import { appFolders } from '../system/folders';
import { isLocked, Lock } from '../system/lock';
import { log } from '../system/log';
import { replaceFile } from '../system/stored-file';
import { Run } from './run';
import { RunEvent, RunHeader } from './run-format';

const MAX_HISTORY_RUNS = 200;
const MAX_HISTORY_BYTES = 20_000_000;

export type Shelf = 'queue' | 'history';

const fileOf = (shelf: Shelf, id: string): string => path.join(appFolders().data, shelf, `${id}.jsonl`);

const unreadable = new Set<string>();

/** Oldest first, since an id begins with its time. A command that is still running is not history yet. */
export function runIdsOn(shelf: Shelf): string[] {
  const folder = path.join(appFolders().data, shelf);
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const ids = names.flatMap((name) => /^([\w-]+)\.jsonl$/.exec(name)?.[1] ?? []).sort();
  return ids.filter((id) => shelf === 'queue' || !names.includes(`${id}.jsonl.lock`) || !isLocked(fileOf(shelf, id)));
}

export function journalSize(shelf: Shelf, id: string): number {
  return statSync(fileOf(shelf, id), { throwIfNoEntry: false })?.size ?? 0;
}

/** A journal that cannot be read, such as one from a newer release, is left as it is. */
export function readRun(shelf: Shelf, id: string): Run | undefined {
  try {
    const [header, ...events] = readFileSync(fileOf(shelf, id), 'utf8').split('\n').map(parseLine);
    const run = new Run(RunHeader.parse(header));
    for (const line of events) {
      const event = RunEvent.safeParse(line).data;
      if (event) run.apply(event);
    }
    return run;
  } catch (error) {
    log(`run ${id} cannot be read: ${messageOf(error)}`);
    return undefined;
  }
}

/** A crash can cut a line short; the work that it recorded is simply done again. */
function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

export function removeFromHistory(id: string): void {
  rmSync(fileOf('history', id), { force: true });
}

/** One run on disk, only ever appended to. Whoever holds its lock works on it. */
export class Journal {
  private constructor(
    private readonly shelf: Shelf,
    private readonly id: string,
    private readonly lock: Lock | undefined,
  ) {}

  /** A run on the history shelf is recorded, but nobody resumes it. */
  static create(shelf: Shelf, header: RunHeader): Journal | undefined {
    const file = fileOf(shelf, header.id);
    return carefully(header.id, () => {
      mkdirSync(path.dirname(file), { recursive: true });
      const lock = Lock.takeIfFree(file);
      replaceFile(file, JSON.stringify(header));
      return new Journal(shelf, header.id, lock);
    });
  }

  /** Takes over a run that no live process holds, bringing it back from the history if need be. */
  static adopt(id: string, from: Shelf, events: RunEvent[]): { run: Run; journal: Journal } | undefined {
    if (unreadable.has(id)) return undefined;
    const file = fileOf('queue', id);
    mkdirSync(path.dirname(file), { recursive: true });
    const lock = Lock.takeIfFree(file);
    if (lock && existsSync(fileOf(from, id))) {
      if (from === 'history') renameSync(fileOf(from, id), file);
      const journal = new Journal('queue', id, lock);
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
    // The line break goes first, so that a line cut short by a crash cannot spoil the next.
    carefully(this.id, () => appendFileSync(fileOf(this.shelf, this.id), `\n${JSON.stringify(event)}`));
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

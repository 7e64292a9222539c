import { appendFileSync, readFileSync, statSync } from 'node:fs';
import type { z } from 'zod';
import { TunekeepError } from '../../shared/errors';
import { replaceFile } from './stored-file';

/** A header that carries the format's version, and then one event on each line. */
export class Journal<Header, Event> {
  private seen: string | undefined;

  constructor(
    readonly file: string,
    private readonly header: z.ZodType<Header>,
    private readonly event: z.ZodType<Event>,
  ) {}

  /** Whether another process has written to it since it was last read or written here. */
  get hasChanged(): boolean {
    return this.stamp() !== this.seen;
  }

  get exists(): boolean {
    return this.stamp() !== '';
  }

  /** A line that a crash cut short is left out. */
  read(): { header: Header; events: Event[] } | undefined {
    const stamp = this.stamp();
    const [first = '', ...lines] = stamp ? readFileSync(this.file, 'utf8').split('\n') : [];
    const header = parse(this.header, first);
    if (stamp && !header) throw new TunekeepError('store.unreadable', this.file);
    this.seen = stamp;
    return header && { header, events: lines.flatMap((line) => parse(this.event, line) ?? []) };
  }

  start(header: Header, events: Event[]): void {
    replaceFile(this.file, [header, ...events].map((line) => JSON.stringify(line)).join('\n'));
    this.seen = this.stamp();
  }

  /** With `flush`, the line is on the disk before whatever is done next. */
  append(event: Event, flush = false): void {
    // The line break goes first, so that a line that was cut short cannot spoil the next.
    appendFileSync(this.file, `\n${JSON.stringify(event)}`, { flush });
    this.seen = this.stamp();
  }

  private stamp(): string {
    const stats = statSync(this.file, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : '';
  }
}

function parse<Value>(schema: z.ZodType<Value>, line: string): Value | undefined {
  try {
    return schema.safeParse(JSON.parse(line)).data;
  } catch {
    return undefined;
  }
}

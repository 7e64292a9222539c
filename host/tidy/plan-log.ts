import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { hasCode } from '../../shared/errors';
import { MAIN_FIELDS } from '../../shared/fields';
import { VERSION } from '../../shared/identity';
import { TidyResult, TidyView } from '../../shared/protocol/tidy';
import type { Settings } from '../../shared/settings';
import { NameSource } from '../../shared/tracks';
import { StoredValues } from '../library/stored-values';
import { Journal } from '../system/journal';

const Header = z.object({
  version: z.literal(1),
  id: z.string().optional(),
  /** The release and the settings that the plan rests on. */
  basis: z.string(),
  /** How many rows the whole plan has. */
  files: z.number(),
});
type Header = z.infer<typeof Header>;

export function basisOf({ albumLookup, lyrics, pathPattern }: Settings): string {
  return JSON.stringify([VERSION, albumLookup, lyrics, pathPattern]);
}

const Row = z.object({
  /** Its place in the plan, since rows are made as their answers come. */
  order: z.int().optional(),
  result: TidyResult,
  /** Of the file, and when it was looked up. Absent if that should be done again. */
  seen: z.object({ fingerprint: z.string(), at: z.number() }).optional(),
  /** The values of the changes and offers that have not been made. */
  pending: z
    .object({
      fingerprint: z.string(),
      tags: StoredValues,
      namesFrom: NameSource,
      /** Written with the changes, though they are none: fields of `tags`, and custom tags. Null removes one. */
      renewed: z.array(z.enum(MAIN_FIELDS)).optional(),
      custom: z.record(z.string(), z.string().nullable()).optional(),
      /** The place on an album that the changes give the file. */
      place: z.string().optional(),
      songId: z.string().optional(),
      timedLyrics: z.string().optional(),
      movesWithOffers: z.string().optional(),
    })
    .optional(),
});
export type Row = z.infer<typeof Row>;

export const isPlanned = ({ result }: Row): boolean => result.status === 'planned';

const State = TidyView.pick({ phase: true, done: true, of: true, until: true, waitsFor: true, problem: true });
export type State = z.infer<typeof State>;

const Event = z.discriminatedUnion('type', [
  z.object({ type: z.literal('state'), state: State }),
  /** Under the path that the file had when it was planned. Each counts as one more that is done. */
  z.object({ type: z.literal('row'), path: z.string(), row: Row }),
]);
type Event = z.infer<typeof Event>;

const IDLE: State = { phase: 'idle', done: 0, of: 0 };

/** The plan and how far it has come, for whichever process shows it or goes on with it. */
export class PlanLog {
  header: Header | undefined;
  state: State = IDLE;
  readonly rows = new Map<string, Row>();
  private readonly journal: Journal<Header, Event>;

  constructor(
    file: string,
    private readonly onChange: (state: State, isNewPhase: boolean) => void,
  ) {
    this.journal = new Journal(file, Header, Event);
  }

  get inOrder(): Row[] {
    return [...this.rows.values()].sort((a, b) => (a.order ?? -1) - (b.order ?? -1));
  }

  /** Whether it was made with these settings, by whichever release. */
  restsOn(settings: Settings): boolean {
    const withoutRelease = (basis = ''): string => basis.slice(basis.indexOf(','));
    return withoutRelease(this.header?.basis) === withoutRelease(basisOf(settings));
  }

  /** A plan that cannot be read is only made again. */
  reload(): void {
    try {
      if (!this.journal.hasChanged) return;
      const read = this.journal.read();
      this.replay(read?.header, read?.events ?? []);
    } catch (error) {
      if (!hasCode(error, 'store.unreadable')) throw error;
      this.replay(undefined, []);
    }
  }

  /** Begins anew, with the rows of an earlier plan that still hold. */
  start(phase: State['phase'], basis: string, files: number, kept: Row[] = []): void {
    const header: Header = { version: 1, id: randomUUID(), basis, files };
    const events: Event[] = [
      { type: 'state', state: { phase, done: 0, of: files } },
      ...kept.map((row): Event => ({ type: 'row', path: row.result.path, row })),
    ];
    this.journal.start(header, events);
    this.replay(header, events);
    this.onChange(this.state, true);
  }

  put(path: string, row: Row): void {
    this.record({ type: 'row', path, row });
  }

  /** A wait or a problem lasts until the next change of state. */
  setState(change: Partial<State>): void {
    const { phase, done, of } = this.state;
    this.record({ type: 'state', state: { phase, done, of, ...change } }, 'phase' in change);
  }

  private record(event: Event, isNewPhase = false): void {
    this.journal.append(event);
    this.apply(event);
    this.onChange(this.state, isNewPhase);
  }

  private replay(header: Header | undefined, events: Event[]): void {
    this.header = header;
    this.state = IDLE;
    this.rows.clear();
    for (const event of events) this.apply(event);
  }

  private apply(event: Event): void {
    if (event.type === 'state') this.state = event.state;
    else {
      this.rows.set(event.path, event.row);
      const { phase, done, of } = this.state;
      this.state = { phase, done: Math.min(done + 1, of), of };
    }
  }
}

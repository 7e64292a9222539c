import type { FoundSong } from '../../../shared/catalogue';
import type { ErrorCode } from '../../../shared/errors';
import type { ListItem, TrackResult } from '../../../shared/tracks';
import { Blocked } from '../../system/blocked';
import { ManualClock } from '../../system/testing/manual-clock';
import { memoryValue } from '../../system/testing/memory-value';
import { Budget } from '../budget';
import type { Job, Origin } from '../job';
import type { Control, QueueParts, SearchControl, Work } from '../parts';
import { Pause } from '../pause';
import { Queue, type QueueOptions } from '../queue';
import { RefusedBefore } from '../refused-before';
import type { Run, RunChoices } from '../run';
import type { LinkRequest } from '../run-format';
import type { RowOutcome, SearchedRow } from '../songs/format';

export const SAVE_MS = 1000;

export const idOf = (name: string | number): string => String(name).padStart(11, '_');
export const songNamed = (title: string): FoundSong => ({
  id: idOf(title),
  title,
  credit: 'Kite',
  artists: [],
  seconds: 9,
});
export const statesOf = (run: Run): string[] => [...run.jobs.values()].map(({ state }) => state);

/** A queue whose saves take one second of a clock that the test moves. */
export class QueueRig {
  readonly clock = new ManualClock();
  readonly budget = new Budget(memoryValue(), this.clock);
  readonly queue: Queue;
  readonly started: { name: string; at: number }[] = [];
  readonly saved: string[] = [];
  readonly finished: Run[] = [];
  readonly journal = { isLost: false, append: (): void => undefined, close: (): void => undefined };
  refusalOf: (name: string) => ErrorCode | undefined = () => undefined;
  failureOf: (step: 'settle' | 'save') => Error | undefined = () => undefined;
  readonly searched: { name: string; at: number }[] = [];
  outcomeOf: (name: string) => RowOutcome = (name) => ({ state: 'found', song: songNamed(name) });
  isWanted: (item: ListItem) => boolean = () => true;
  writePlaylist: Work['writePlaylist'] = async () => undefined;
  private readonly lists = new Map<string, ListItem[]>();

  constructor(options: Partial<QueueOptions> = {}, paceSeconds = 0, parts: Partial<QueueParts> = {}) {
    const { clock, budget, lists } = this;
    this.queue = new Queue(
      { isDurable: true, waitsOutRefusals: true, ...options },
      {
        clock,
        budget,
        refusedBefore: new RefusedBefore(memoryValue()),
        pause: new Pause(memoryValue(), clock),
        paceSeconds: () => paceSeconds,
        journals: { create: () => this.journal, adopt: () => undefined, queuedIds: () => [] },
        work: {
          settle: async () => this.failAt('settle'),
          save: (job, control) => this.save(job, control),
          list: async function* ({ link }) {
            yield { items: lists.get(link) ?? [] };
          },
          search: (_, origin, control) => this.search(origin, control),
          remember: async () => undefined,
          writePlaylist: (run, origin) => this.writePlaylist(run, origin),
        },
        follows: {
          check: async function* () {},
          start: async () => undefined,
          filterFor: () => this.isWanted,
          noteOutcome: () => undefined,
          writeOutcomes: async () => undefined,
        },
        ...parts,
      },
    );
    this.queue.on('finished', (run) => this.finished.push(run));
  }

  click(name: string): Run {
    this.queue.noteClick();
    return this.queue.add([{ link: idOf(name) }]);
  }

  /** Its videos are named 1, 2, 3 and so on. */
  addList(count: number, { isFollow, ...choices }: RunChoices & { isFollow?: boolean } = {}): Run {
    const link = `https://www.youtube.com/playlist?list=PLnumbered00${this.lists.size}`;
    const items = Array.from({ length: count }, (_, at) => ({ videoId: idOf(at + 1), title: String(at + 1) }));
    this.lists.set(link, items);
    return this.queue.add([{ link, isFollow }], choices);
  }

  /** Its songs are named 1, 2, 3 and so on. */
  songList(count: number): LinkRequest {
    const rows = Array.from({ length: count }, (_, at) => ({ line: at + 1, song: { title: String(at + 1) } }));
    return { link: 'Songs', rows };
  }

  private async *search({ songList }: Origin, { waitForTurn }: SearchControl): AsyncGenerator<SearchedRow[]> {
    for (const row of [...(songList?.pending ?? [])]) {
      const name = songList?.songAt(row)?.title ?? '';
      await waitForTurn();
      this.searched.push({ name, at: this.clock.now() });
      yield [{ row, outcome: this.outcomeOf(name) }];
    }
  }

  private failAt(step: 'settle' | 'save'): undefined {
    const failure = this.failureOf(step);
    if (failure) throw failure;
  }

  private async save({ videoId }: Job, { signal, onChange }: Control): Promise<TrackResult[]> {
    const name = String(videoId).replace(/^_+/, '');
    const refusal = this.refusalOf(name);
    this.started.push({ name, at: this.clock.now() });
    await this.clock.sleep(refusal ? SAVE_MS / 2 : SAVE_MS, signal);
    if (refusal) throw new Blocked(refusal);
    this.failAt('save');
    onChange();
    signal.throwIfAborted();
    this.saved.push(name);
    return [{ videoId, status: 'saved' }];
  }
}

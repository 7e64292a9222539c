import { NETWORK_FAILURES, problem, problemOf } from '../../shared/errors';
import { searchGapSeconds, UNPACED_VIDEOS } from '../../shared/pacing';
import type { TrackResult } from '../../shared/tracks';
import { Blocked } from '../system/blocked';
import { explainDiskError } from '../system/disk-errors';
import { log } from '../system/log';
import { withAgeNote } from '../system/release/age';
import { Condition } from '../system/tasks';
import type { Job, Origin } from './job';
import type { Control, QueueParts } from './parts';
import { Refusals } from './refusals';
import type { Run } from './run';
import type { RunEvent } from './run-format';

interface Wiring extends Pick<QueueParts, 'work' | 'pause' | 'follows' | 'refusedBefore' | 'clock' | 'paceSeconds'> {
  waitsOutRefusals: boolean;
  record(run: Run, event: RunEvent): void;
  hasOtherThan(videoId: string): boolean;
}

function failure(videoId: string | null, error: unknown): TrackResult {
  return { videoId, status: 'failed', error: withAgeNote(problemOf(explainDiskError(error))) };
}

/** The steps of a run, each of which ends in an event or leaves its job waiting. None of them throws. */
export class Steps {
  readonly refusals = new Refusals();
  readonly resumed = new Condition();
  /** Once YouTube has refused a command that cannot wait, its other videos fail alike without asking again. */
  lastingRefusal: Blocked | undefined;
  private readonly saves = new Set<Promise<void>>();
  private readonly searches = new WeakMap<Run, number>();

  constructor(private readonly queue: Wiring) {}

  async list(run: Run, origin: Origin, signal: AbortSignal): Promise<void> {
    const { work, pause, record } = this.queue;
    const order: string[] = [];
    const source = origin.index;
    try {
      await this.resumed.until(() => !pause.activeHold, signal);
      for await (const { title, statedCount, items: wanted, all = wanted } of work.list(origin, signal)) {
        signal.throwIfAborted();
        const positions = new Map(all.map((item, at) => [item, order.length + at + 1]));
        order.push(...all.map(({ videoId }) => videoId));
        const items = wanted
          .filter((item) => !run.jobs.has(run.keyOf(origin, item.videoId, item)))
          .map((item) => ({ ...item, position: positions.get(item) }));
        const passedOver = origin.target?.kind === 'playlist' ? all.filter((item) => !wanted.includes(item)) : [];
        record(run, { type: 'found', source, title, statedCount, items, passedOver });
      }
      record(run, { type: 'listed', source, order });
    } catch (error) {
      if (signal.aborted || (error instanceof Blocked && this.sitsOut(error))) return;
      const cause =
        order.length && error instanceof Blocked ? problem('list.incomplete', error.message) : problemOf(error);
      record(run, { type: 'listed', source, order, problem: withAgeNote(cause) });
    }
  }

  /** Finds the songs of a list. After a pause or a restart it goes on with the rows that are left. */
  async search(run: Run, origin: Origin, signal: AbortSignal): Promise<void> {
    const { work, pause, record, waitsOutRefusals } = this.queue;
    const source = origin.index;
    const control = { signal, waitsOutRefusals, waitForTurn: () => this.waitToSearch(run, signal) };
    try {
      // A retry can add rows meanwhile.
      while (origin.songList?.pending.size) {
        for await (const rows of work.search(run, origin, control)) {
          signal.throwIfAborted();
          record(run, { type: 'searched', source, rows });
          if (run.needsConfirmation) pause.noteSuccess();
        }
      }
    } catch (error) {
      if (signal.aborted || (error instanceof Blocked && waitsOutRefusals && this.sitsOut(error))) return;
      const outcome = { state: 'failed', problem: problemOf(explainDiskError(error)) } as const;
      record(run, {
        type: 'searched',
        source,
        rows: [...(origin.songList?.pending ?? [])].map((row) => ({ row, outcome })),
      });
    }
    record(run, { type: 'listed', source, order: [] });
  }

  private async waitToSearch(run: Run, signal: AbortSignal): Promise<void> {
    const { clock, pause, paceSeconds } = this.queue;
    const count = this.searches.get(run) ?? 0;
    this.searches.set(run, count + 1);
    if (count >= UNPACED_VIDEOS) await clock.sleep(searchGapSeconds(paceSeconds()) * 1000, signal);
    await this.resumed.until(() => !pause.view, signal);
  }

  /** Finishes the job if it needs no request to YouTube. */
  async settle(run: Run, job: Job): Promise<void> {
    const { work, follows, record } = this.queue;
    const { origin, item, key, videoId } = job;
    const settled = await work.settle(job).catch((error) => failure(videoId, error));
    // A video that is under way may yet show that a bot check was only for some.
    if (!settled && this.lastingRefusal) await Promise.all(this.saves);
    const result = settled ?? (this.lastingRefusal && failure(videoId, this.lastingRefusal));
    if (job.state !== 'waiting' || this.waitsForRoom(run, result)) return;
    if (result) record(run, { type: 'done', key, results: [result] });
    else if (origin.isFollow && item && !follows.filterFor(origin)(item)) record(run, { type: 'cancelled', key });
  }

  async save(run: Run, job: Job, control: Control): Promise<void> {
    const saving = this.saveOnce(run, job, control);
    this.saves.add(saving);
    await saving;
    this.saves.delete(saving);
  }

  private async saveOnce(run: Run, job: Job, control: Control): Promise<void> {
    const { work, pause, record } = this.queue;
    const videoId = job.videoId as string;
    this.refusals.noteStart(videoId);
    const results = await work.save(job, control).catch((error) => {
      if (control.signal.aborted) return undefined;
      if (!(error instanceof Blocked && this.triesAgain(videoId, error))) return [failure(videoId, error)];
      run.putFirst(job);
      control.onChange();
    });
    if (!results) return;
    if (this.waitsForRoom(run, results[0])) {
      run.putFirst(job);
      return control.onChange();
    }
    const error = results[0]?.error;
    this.refusals.noteEnd(videoId, !error);
    if (error) log(`${videoId} failed: ${error.code} ${error.message}`);
    else pause.noteSuccess();
    if (!error) this.queue.refusedBefore.noteServed(videoId);
    if (!error && this.lastingRefusal?.code === 'youtube.bot-check') this.lastingRefusal = undefined;
    record(run, { type: 'done', key: job.key, title: job.title, results });
  }

  /** A playlist file that cannot be written is a failure of its list. */
  async writePlaylist(run: Run, origin: Origin): Promise<void> {
    try {
      await this.queue.work.writePlaylist(run, origin);
    } catch (error) {
      const { code, message } = problemOf(explainDiskError(error));
      const problem = { code, message: `Its playlist file could not be written. ${message}` };
      if (!origin.problem)
        this.queue.record(run, { type: 'listed', source: origin.index, order: origin.order ?? [], problem });
    }
  }

  /** A full disk would fail each of a list's tracks in turn, so it pauses the queue. */
  private waitsForRoom(run: Run, result: TrackResult | undefined): boolean {
    if (result?.error?.code !== 'disk.full' || !run.isList || !this.queue.waitsOutRefusals) return false;
    this.queue.pause.hold(result.error);
    return true;
  }

  private triesAgain(videoId: string, error: Blocked): boolean {
    if (NETWORK_FAILURES.includes(error.code)) return this.sitsOut(error);
    this.queue.refusedBefore.noteRefused(videoId);
    const verdict = this.refusals.judge(videoId, error.code, this.queue.hasOtherThan(videoId));
    return verdict === 'pause' ? this.sitsOut(error) : verdict === 'try-another';
  }

  /** A refusal of the whole connection pauses the queue, and costs no video its place. */
  private sitsOut(error: Blocked): boolean {
    log(`refused: ${error.code}`);
    if (this.queue.waitsOutRefusals) this.queue.pause.hold(withAgeNote(problemOf(error)));
    else this.lastingRefusal = error;
    return this.queue.waitsOutRefusals;
  }
}

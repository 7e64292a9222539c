import { EventEmitter } from 'node:events';
import { messageOf, problem, problemOf } from '../../shared/errors';
import { noteOutcome, writeOutcomes } from '../follow/outcomes';
import { Blocked } from '../system/blocked';
import { log } from '../system/log';
import { Condition } from '../system/tasks';
import { Journal, runIdsOn, type Shelf } from './journal';
import { Pause } from './pause';
import { type Job, newRun, type Origin, type Run } from './run';
import type { LinkRequest, RunEvent } from './run-format';
import { Scheduler } from './scheduler';
import { failure, Worker, type WorkerOptions } from './worker';

export interface QueueOptions extends WorkerOptions {
  /** The browser's queue outlives its process; a command's ends with it. */
  isDurable: boolean;
  /** Whether to sit out a rate limit or a lost connection, rather than fail with it. */
  waitsOutRefusals: boolean;
  paceSeconds?: number;
}

export interface QueueEvents {
  /** The job, if the change concerns one. */
  changed: [run: Run | undefined, job?: Job];
  settled: [job: Job];
  confirm: [run: Run];
  finished: [run: Run];
}

interface Held {
  journal?: Journal;
  /** One for each job that is being saved and each list that is being read. */
  tasks: Map<Job | Origin, AbortController>;
  hasAsked?: boolean;
  isEnding?: boolean;
}

/** The runs in progress: records what happens to them, reads their lists and saves their jobs. */
export class Queue extends EventEmitter<QueueEvents> {
  readonly pause: Pause;
  private readonly held = new Map<Run, Held>();
  private readonly worker: Worker;
  private readonly scheduler: Scheduler;
  private readonly resumed = new Condition();

  constructor(private readonly options: QueueOptions) {
    super();
    this.pause = new Pause(options.isDurable);
    this.worker = new Worker(options);
    this.scheduler = new Scheduler({
      ...options,
      pause: this.pause,
      runs: () => this.runs,
      settle: async (run, job) => {
        const result = await this.worker.settle(job);
        if (result && job.state === 'waiting') this.record(run, { type: 'done', key: job.key, results: [result] });
      },
      start: (run, job) => this.save(run, job),
      onChange: (run, job) => this.emit('changed', run, job),
      onTick: () => this.resumed.notify(),
    });
  }

  get runs(): Run[] {
    return [...this.held.keys()];
  }

  /** What waits for the user, paused or unconfirmed, needs no process meanwhile. */
  get isBusy(): boolean {
    const isPausedByUser = this.pause.view && !this.pause.view.problem;
    return [...this.held].some(([run, { tasks }]) => tasks.size > 0 || !(isPausedByUser || run.needsConfirmation));
  }

  add(sources: LinkRequest[], { title, asksFirst = false }: { title?: string; asksFirst?: boolean } = {}): Run {
    const run = newRun(sources, title, asksFirst);
    const shelf = this.options.isDurable ? 'queue' : 'history';
    this.hold(run, this.options.dryRun ? undefined : Journal.create(shelf, run.header));
    return run;
  }

  /** Resumes the runs that no live process holds. */
  adoptOrphans(): void {
    this.pause.reload();
    this.scheduler.wake();
    for (const id of runIdsOn('queue')) if (this.chosen(id).length === 0) this.adopt(id, 'queue');
  }

  confirm(runId: string): void {
    for (const run of this.chosen(runId)) this.record(run, { type: 'confirmed' });
  }

  /** One job, one run, or everything. */
  cancel(runId?: string, key?: string): void {
    for (const run of this.chosen(runId)) {
      for (const [task, stop] of this.held.get(run)?.tasks ?? []) if (!key || task === run.jobs.get(key)) stop.abort();
      const shown = [...run.jobs.values()].filter(({ progress }) => progress);
      this.record(run, { type: 'cancelled', key });
      for (const job of shown) this.emit('changed', run, job);
    }
  }

  retry(runId: string, key?: string): void {
    const [run] = this.chosen(runId);
    if (run) this.record(run, { type: 'retried', key });
    // A command that was interrupted leaves open jobs, which a retry of one failure must not revive.
    else this.adopt(runId, 'history', [{ type: 'cancelled' }, { type: 'retried', key }]);
  }

  noteClick(): void {
    this.pause.liftForClick();
    this.scheduler.wake();
  }

  setPaused(isPaused: boolean): void {
    this.pause.setByUser(isPaused);
    this.scheduler.wake();
    this.emit('changed', undefined);
  }

  private chosen(runId: string | undefined): Run[] {
    return this.runs.filter(({ id }) => !runId || id === runId);
  }

  private adopt(id: string, from: Shelf, events: RunEvent[] = []): void {
    const adopted = Journal.adopt(id, from, events);
    // A question that was left open is not asked again; the popup still shows it.
    if (adopted) this.hold(adopted.run, adopted.journal, adopted.run.needsConfirmation);
  }

  private hold(run: Run, journal: Journal | undefined, hasAsked = false): void {
    this.held.set(run, { journal, tasks: new Map(), hasAsked });
    // After the caller has the run, so that it misses no event.
    setImmediate(() => {
      for (const job of run.jobs.values()) if (!job.videoId) this.emit('settled', job);
      this.advance(run, run.onlyJob);
    });
  }

  private record(run: Run, event: RunEvent): void {
    run.apply(event);
    this.held.get(run)?.journal?.append(event);
    const key = event.type === 'listed' ? `${event.source}:link` : 'key' in event ? event.key : undefined;
    const job = key ? run.jobs.get(key) : run.onlyJob;
    if (job && (event.type === 'done' || event.type === 'listed')) {
      if (job.origin.isFollow && job.videoId && !this.options.dryRun) noteOutcome(job.origin.link, job.results);
      this.emit('settled', job);
    }
    this.advance(run, job);
  }

  private advance(run: Run, job?: Job): void {
    const held = this.held.get(run);
    if (!held) return;
    // One list at a time, in the order given.
    const unread = run.origins.find(({ isListed }) => !isListed);
    if (unread && !held.tasks.has(unread)) void this.asTask(run, unread, (signal) => this.list(run, unread, signal));
    if (run.needsConfirmation && !held.hasAsked) {
      held.hasAsked = true;
      this.emit('confirm', run);
    }
    this.emit('changed', run, job);
    this.scheduler.wake();
    if (run.isDone && held.tasks.size === 0 && !held.isEnding) void this.end(run, held);
  }

  private async end(run: Run, held: Held): Promise<void> {
    held.isEnding = true;
    await this.worker.writePlaylists(run).catch((error) => log(`could not write a playlist: ${messageOf(error)}`));
    await writeOutcomes();
    held.isEnding = false;
    if (!run.isDone) return;
    // A check of followed lists that found nothing is not worth remembering.
    held.journal?.close(run.jobs.size === 0 && run.origins.every(({ isFollow }) => isFollow) ? 'discard' : 'keep');
    this.held.delete(run);
    this.emit('finished', run);
    this.emit('changed', run);
  }

  private async asTask(run: Run, task: Job | Origin, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const tasks = this.held.get(run)?.tasks;
    const stop = new AbortController();
    tasks?.set(task, stop);
    await work(stop.signal);
    tasks?.delete(task);
    this.advance(run);
  }

  private async list(run: Run, origin: Origin, signal: AbortSignal): Promise<void> {
    const order: string[] = [];
    const source = origin.index;
    try {
      await this.resumed.until(() => !this.pause.activeHold, signal);
      for await (const { title, statedCount, items, order: all } of this.worker.list(origin, signal)) {
        signal.throwIfAborted();
        order.push(...(all ?? items.map(({ videoId }) => videoId)));
        this.record(run, {
          type: 'found',
          source,
          title,
          statedCount,
          items: items.filter(({ videoId }) => !run.jobs.has(`${source}:${videoId}`)),
        });
      }
      this.record(run, { type: 'listed', source, order });
    } catch (error) {
      if (signal.aborted || this.sitsOut(error)) return;
      const cause =
        order.length && error instanceof Blocked ? problem('list.incomplete', error.message) : problemOf(error);
      this.record(run, { type: 'listed', source, order, problem: cause });
    }
  }

  private save(run: Run, job: Job): Promise<void> {
    run.setState(job, 'working');
    job.progress = { phase: 'starting' };
    const onChange = (): void => void this.emit('changed', run, job);
    onChange();
    return this.asTask(run, job, async (signal) => {
      const results = await this.worker.save(job, { signal, onChange }).catch((error) => {
        if (signal.aborted) return undefined;
        if (!this.sitsOut(error)) return [failure(job.videoId, error)];
        run.setState(job, 'waiting');
        onChange();
      });
      if (!results) return;
      const [first] = results;
      if (first?.error) log(`${job.videoId} failed: ${first.error.code} ${first.error.message}`);
      else this.pause.noteSuccess();
      this.record(run, { type: 'done', key: job.key, title: job.title, results });
    });
  }

  /** A refusal of the whole connection pauses the queue, and costs no video its place. */
  private sitsOut(error: unknown): boolean {
    if (!(error instanceof Blocked)) return false;
    log(`refused: ${error.code}`);
    if (this.options.waitsOutRefusals) this.pause.hold(problemOf(error));
    else this.worker.refusal = error;
    return this.options.waitsOutRefusals;
  }
}

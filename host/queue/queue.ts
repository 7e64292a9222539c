import { EventEmitter } from 'node:events';
import type { FoundSong } from '../../shared/catalogue';
import type { Blocked } from '../system/blocked';
import { HeldRun } from './held-run';
import { isOpen, type Job } from './job';
import type { QueueParts, RunRecord } from './parts';
import type { Pause } from './pause';
import { newRun, type Run, type RunChoices } from './run';
import type { LinkRequest, RunEvent } from './run-format';
import type { Shelf } from './run-journal';
import { Scheduler } from './scheduler';
import { endedBy } from './songs/jobs';
import { Steps } from './steps';

export interface QueueOptions {
  /** The browser's queue outlives its process; a command's ends with it. */
  isDurable: boolean;
  /** Whether to sit out a rate limit or a lost connection, rather than fail with it. */
  waitsOutRefusals: boolean;
  /** Whether lists leave the last of the hourly budget unspent. The browser's queue always does. */
  leavesBudgetForClicks?: boolean;
  dryRun?: boolean;
}

export interface QueueEvents {
  /** The job, if the change concerns one. */
  changed: [run: Run | undefined, job?: Job];
  settled: [job: Job];
  confirm: [run: Run];
  finished: [run: Run];
}

/** The runs in progress: records what happens to them, and has their lists read and their jobs saved. */
export class Queue extends EventEmitter<QueueEvents> {
  readonly pause: Pause;
  private readonly held = new Map<Run, HeldRun>();
  private readonly steps: Steps;
  private readonly scheduler: Scheduler;

  constructor(
    private readonly options: QueueOptions,
    private readonly parts: QueueParts,
  ) {
    super();
    this.pause = parts.pause;
    this.steps = new Steps({
      ...options,
      ...parts,
      record: (run, event) => this.record(run, event),
      hasOtherThan: (videoId) => this.scheduler.hasOtherThan(videoId),
    });
    this.scheduler = new Scheduler({
      ...options,
      ...parts,
      refusals: this.steps.refusals,
      runs: () => this.runs,
      settle: (run, job) => this.steps.settle(run, job),
      start: (run, job) => this.save(run, job),
      onChange: (run, job) => this.emit('changed', run, job),
      onTick: () => this.steps.resumed.notify(),
    });
  }

  get runs(): Run[] {
    return [...this.held.keys()];
  }

  /** The refusal with which a queue that cannot wait has given up. */
  get lastingRefusal(): Blocked | undefined {
    return this.steps.lastingRefusal;
  }

  /** What waits for the user, paused or unconfirmed, needs no process meanwhile. */
  get isBusy(): boolean {
    const isPausedByUser = this.pause.view && !this.pause.view.problem;
    return [...this.held.values()].some(({ run, isIdle }) => !isIdle || !(isPausedByUser || run.needsConfirmation));
  }

  add(sources: LinkRequest[], choices: RunChoices = {}): Run {
    const run = newRun(sources, choices, this.parts.clock.now());
    // One video's refusal says little about the new ones.
    if (this.steps.refusals.isAboutOneVideo) this.pause.liftForClick();
    this.hold(run, this.parts.journals.create(run.header));
    return run;
  }

  /** Resumes the runs that no live process holds. */
  adoptOrphans(): void {
    this.pause.reload();
    this.scheduler.wake();
    const heldIds = new Set(this.chosen(undefined).map(({ id }) => id));
    for (const id of this.parts.journals.queuedIds()) if (!heldIds.has(id)) this.adopt(id, 'queue');
  }

  confirm(runId: string, only?: string[]): void {
    for (const run of this.chosen(runId)) this.record(run, { type: 'confirmed', only });
  }

  chooseLists(runId: string, sources: number[]): void {
    for (const run of this.chosen(runId)) this.record(run, { type: 'chose-lists', sources });
  }

  /** The user's own answer for a row of a run that waits for their yes. */
  pick(runId: string, key: string, song: FoundSong): Job | undefined {
    const [run] = this.chosen(runId);
    const { origin, row } = run?.jobs.get(key) ?? {};
    if (!run?.needsConfirmation || !origin || row === undefined) return undefined;
    const outcome = { state: 'found', song, isPicked: true } as const;
    this.record(run, { type: 'searched', source: origin.index, rows: [{ row, outcome }] });
    void this.parts.work.remember(run);
    return run.jobs.get(key);
  }

  /** One job, one run, or everything. */
  cancel(runId?: string, key?: string): void {
    for (const run of this.chosen(runId)) {
      this.held.get(run)?.stop(key);
      const shown = key ? [] : [...run.jobs.values()].filter(({ progress }) => progress);
      this.record(run, { type: 'cancelled', key });
      for (const job of shown) this.emit('changed', run, job);
    }
  }

  /** Cancels what a followed list's rules no longer want. */
  applyRulesOf(link: string): void {
    const isWanted = this.parts.follows.filterFor({ link });
    for (const run of this.runs) {
      for (const job of run.jobs.values()) {
        const { origin, item } = job;
        if (origin.isFollow && origin.link === link && isOpen(job) && item && !isWanted(item))
          this.cancel(run.id, job.key);
      }
    }
  }

  retry(runId: string, key?: string): void {
    this.reopen(runId, { type: 'retried', key });
  }

  resume(runId: string): void {
    this.reopen(runId, { type: 'resumed' });
  }

  allowSignedInTab(runId: string): void {
    this.reopen(runId, { type: 'allowed-signed-in-tab' });
  }

  noteClick(): void {
    this.pause.liftForClick();
    this.scheduler.wake();
  }

  /** As a pause, for this process alone and only while it lives. */
  holdBack(isHeldBack: boolean): void {
    this.pause.isHeldBack = isHeldBack;
    this.scheduler.wake();
  }

  setPaused(isPaused: boolean): void {
    this.pause.setByUser(isPaused);
    this.scheduler.wake();
    this.emit('changed', undefined);
  }

  /** Records an event that gives a run more work, even if it has ended. */
  private reopen(runId: string, event: RunEvent): void {
    const [run] = this.chosen(runId);
    if (run) this.record(run, event);
    // A command that was interrupted leaves open jobs, which a retry of one failure must not revive.
    else this.adopt(runId, 'history', [{ type: 'cancelled' }, event]);
  }

  private chosen(runId: string | undefined): Run[] {
    return this.runs.filter((run) => (!runId || run.id === runId) && this.stillHeld(run));
  }

  /** A run that another browser has taken over is let go, with all that is under way for it. */
  private stillHeld(run: Run): HeldRun | undefined {
    const held = this.held.get(run);
    if (!this.options.isDurable || !held?.journal?.isLost) return held;
    this.held.delete(run);
    held.stop();
    this.emit('changed', undefined);
    return undefined;
  }

  private adopt(id: string, from: Shelf, events: RunEvent[] = []): void {
    const adopted = this.parts.journals.adopt(id, from, events);
    // A question that was left open is not asked again; the popup still shows it.
    if (adopted) this.hold(adopted.run, adopted.journal).hasAsked = adopted.run.needsConfirmation;
  }

  private hold(run: Run, journal: RunRecord | undefined): HeldRun {
    const held = new HeldRun(run, journal);
    this.held.set(run, held);
    // After the caller has the run, so that it misses no event.
    setImmediate(() => {
      for (const job of run.jobs.values()) if (!job.videoId) this.emit('settled', job);
      this.advance(held, run.onlyJob);
    });
    return held;
  }

  private record(run: Run, event: RunEvent): void {
    const held = this.stillHeld(run);
    if (!held) return;
    run.apply(event);
    held.journal?.append(event);
    const key = event.type === 'listed' ? `${event.source}:link` : 'key' in event ? event.key : undefined;
    const job = key ? run.jobs.get(key) : run.onlyJob;
    if (job && (event.type === 'done' || event.type === 'listed')) {
      const { origin, videoId, results } = job;
      if (origin.isFollow && videoId && !this.options.dryRun) this.parts.follows.noteOutcome(origin, results);
      this.emit('settled', job);
    }
    for (const ended of event.type === 'searched' ? endedBy(event, run) : []) this.emit('settled', ended);
    this.advance(held, job);
  }

  private advance(held: HeldRun, job?: Job): void {
    const { run, listToRead: origin } = held;
    if (this.held.get(run) !== held) return;
    if (origin) {
      const step = origin.songList ? 'search' : 'list';
      void held.perform(origin, (signal) => this.steps[step](run, origin, signal)).then(() => this.advance(held));
    }
    if (run.needsConfirmation && !held.hasAsked) {
      held.hasAsked = true;
      this.emit('confirm', run);
    }
    this.emit('changed', run, job);
    this.scheduler.wake();
    if (run.isDone && held.isIdle && !held.isEnding) void this.end(held);
  }

  private async save(run: Run, job: Job): Promise<void> {
    const held = this.stillHeld(run);
    if (!held) return;
    run.setState(job, 'working');
    job.progress = { phase: 'starting' };
    const onChange = (): void => void (this.stillHeld(run) && this.emit('changed', run, job));
    onChange();
    await held.perform(job, (signal) =>
      this.steps.save(run, job, { signal, onChange, mayUseSignedInTab: run.mayUseSignedInTab }),
    );
    this.advance(held);
  }

  private async end(held: HeldRun): Promise<void> {
    const { run, journal } = held;
    held.isEnding = true;
    for (const origin of run.isDeclined ? [] : run.origins)
      if (origin.order || origin.songList) await this.steps.writePlaylist(run, origin);
    if (run.hasSongs && !run.isDeclined) await this.parts.work.remember(run);
    await this.parts.follows.writeOutcomes();
    held.isEnding = false;
    if (!run.isDone || !this.stillHeld(run)) return;
    // A check of followed lists that found nothing is not worth remembering.
    journal?.close(run.jobs.size === 0 && run.origins.every(({ isFollow }) => isFollow) ? 'discard' : 'keep');
    this.held.delete(run);
    this.emit('finished', run);
    this.emit('changed', run);
  }
}

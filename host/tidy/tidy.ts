import { EventEmitter } from 'node:events';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { hasCode, problem, problemOf, TunekeepError } from '../../shared/errors';
import type { TidyResult, TidyView } from '../../shared/protocol/tidy';
import { openChangeLog } from '../library/changes/first-tidy-journal';
import { asOneChange } from '../library/changes/repeated-request';
import { Undo } from '../library/changes/undo';
import type { Library } from '../library/library';
import { hashOfRoot } from '../library/marker';
import { explainDiskError } from '../system/disk-errors';
import { appFolders } from '../system/folders';
import { isLocked, Lock } from '../system/lock';
import { readSettings } from '../system/settings';
import { applyPlan } from './apply';
import { Pictures } from './pictures';
import type { Planning } from './plan';
import { isPlanned, PlanLog, type State } from './plan-log';
import type { Tidying } from './tidying';

const AT_WORK: State['phase'][] = ['planning', 'applying', 'undoing'];

/** The tidying of one library. Anyone may look; `plan`, `apply` and `undo` need `take` first. */
export class Tidy extends EventEmitter<{ begun: []; progress: [state: State] }> {
  private readonly folder: string;
  private readonly lockFile: string;
  private readonly planLog: PlanLog;
  private lock: Lock | undefined;
  private stopping = new AbortController();
  /** Also known when the journal could not take it, as on a full disk. */
  private failure: State['problem'];

  constructor(readonly library: Library) {
    super();
    this.folder = path.join(appFolders().data, 'tidy', hashOfRoot(library.root));
    this.lockFile = path.join(this.folder, 'tidy');
    this.planLog = new PlanLog(path.join(this.folder, 'plan.jsonl'), (state, isNewPhase) => {
      this.emit('progress', state);
      if (isNewPhase) this.emit('begun');
    });
  }

  /** One for each file that the last phase has looked at. */
  get results(): TidyResult[] {
    return this.planLog.inOrder.map(({ result }) => result);
  }

  /** The plan as it is if every offer is accepted. */
  get resultsWithOffers(): TidyResult[] {
    return this.planLog.inOrder.map(({ result, pending }) =>
      result.offers.length
        ? { ...result, changes: [...result.changes, ...result.offers], offers: [], movesTo: pending?.movesWithOffers }
        : result,
    );
  }

  get planId(): string | undefined {
    return this.planLog.header?.id;
  }

  get isAtWorkElsewhere(): boolean {
    return !this.lock && isLocked(this.lockFile);
  }

  async view(offset: number, limit: number): Promise<TidyView> {
    // Asked first: a process that ends writes its last state before it lets go.
    const isAlive = Boolean(this.lock) || this.isAtWorkElsewhere;
    this.planLog.reload();
    const { state } = this.planLog;
    const isCutOff = AT_WORK.includes(state.phase) && !isAlive;
    const stopped = isCutOff ? (this.failure ?? problem('tidy.stopped')) : undefined;
    const rows = this.results.filter(
      ({ status, offers, warnings }) => status !== 'skipped' || offers.length || warnings.length,
    );
    return {
      ...state,
      ...(isCutOff && { until: undefined, waitsFor: undefined }),
      problem: state.problem ?? stopped,
      planId: this.planId,
      canUndo: await this.canUndo(),
      total: rows.length,
      rows: rows.slice(offset, offset + limit),
    };
  }

  /** Keeps every other tidy of this library out, until `release`. */
  async take(): Promise<void> {
    const { root } = this.library;
    await this.library.presence.check({ dryRun: true });
    if (!existsSync(root)) throw new TunekeepError('folder.unwritable', `${root} does not exist`);
    if (this.lock) throw new TunekeepError('tidy.busy');
    mkdirSync(this.folder, { recursive: true });
    const lock = await Lock.takeUnlessInUse(this.lockFile);
    if (!lock) throw new TunekeepError('tidy.busy');
    this.lock = lock;
    this.stopping = new AbortController();
  }

  release(): void {
    this.lock?.release();
    this.lock = undefined;
  }

  /** The phase ends after the file that is being written. */
  stop(): void {
    this.stopping.abort();
  }

  plan(planning: Planning): Promise<void> {
    return this.run(async (tidying) => {
      const { library, signal, plan } = tidying;
      if (!planning.dryRun) await library.finishCutOffChange();
      // What was planned before a stop can be applied, or planned further.
      await (await import('./plan')).makePlan(tidying, planning).catch((error) => {
        if (!signal.aborted) throw error;
      });
      const isEmpty = signal.aborted && ![...plan.rows.values()].some(isPlanned);
      plan.setState({ phase: isEmpty ? 'idle' : 'planned' });
    });
  }

  /** `shownPlanId` names the plan that the user has said yes to, if another may have been made since. */
  apply(acceptOffers: 'all' | string[], shownPlanId?: string): Promise<void> {
    return this.run(async (tidying) => {
      const { library, plan, settings } = tidying;
      if (!['planning', 'planned', 'applying'].includes(plan.state.phase)) throw new TunekeepError('tidy.unplanned');
      if (shownPlanId && shownPlanId !== this.planId)
        throw new TunekeepError('tidy.unplanned', 'Another has taken the place of the one that you saw');
      if (!plan.restsOn(settings))
        throw new TunekeepError('tidy.unplanned', 'The settings have changed since the last one');
      // A tidy that was cut off and its continuation are one change.
      if (await library.presence.check())
        await asOneChange(library, { kind: 'tidy', request: 'apply' }, (change) =>
          applyPlan(tidying, acceptOffers, change),
        );
      plan.setState({ phase: 'done' });
    });
  }

  undo(): Promise<void> {
    return this.run(async ({ library, plan, settings, assertGoingOn }) => {
      const undo = await Undo.ofLast(library, { onlyTidy: true });
      if (!undo) throw new TunekeepError('tidy.nothing-to-undo');
      plan.start('undoing', '', undo.steps.length);
      for (const step of undo.steps) {
        assertGoingOn();
        plan.put(step.id, { result: await undo.take(step, { pattern: settings.pathPattern }) });
      }
      plan.setState({ phase: 'done' });
    });
  }

  private async canUndo(): Promise<boolean> {
    try {
      const { presence } = this.library;
      const id = presence.lastId ?? (await presence.check({ dryRun: true }));
      return Boolean(id && (await openChangeLog(this.library, id)).lastTidy);
    } catch (error) {
      if (error instanceof TunekeepError) return false;
      throw error;
    }
  }

  private async run(phase: (tidying: Tidying) => Promise<void>): Promise<void> {
    const { library, folder, planLog: plan, lock } = this;
    const { signal } = this.stopping;
    const pictures = new Pictures(folder);
    const scratch = path.join(folder, 'scratch');
    const assertGoingOn = (): void => {
      if (!lock?.isHeld) throw new TunekeepError('tidy.busy');
      if (signal.aborted) throw new TunekeepError('tidy.stopped');
    };
    this.failure = undefined;
    try {
      mkdirSync(scratch, { recursive: true });
      plan.reload();
      // Release 1.1.0 kept its old covers among the plan's.
      const id = await library.presence.check({ dryRun: true });
      if (id) await openChangeLog(library, id);
      await phase({ library, settings: readSettings(), scratch, plan, pictures, signal, assertGoingOn });
      const planned = [...plan.rows.values()].flatMap(({ pending }) => pending?.tags ?? []);
      if (id) pictures.keepOnly(planned);
    } catch (error) {
      this.failure = problemOf(explainDiskError(error));
      const isOurs = lock?.isHeld && !hasCode(error, 'tidy.unplanned', 'tidy.nothing-to-undo');
      if (isOurs && AT_WORK.includes(plan.state.phase)) plan.setState({ problem: this.failure });
      throw explainDiskError(error);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }
}

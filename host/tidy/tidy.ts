import { createHash } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { hasCode, problem, problemOf, TunekeepError } from '../../shared/errors';
import { KEPT_FOR_CLICKS } from '../../shared/pacing';
import type { AskBrowser } from '../../shared/protocol/questions';
import type { TidyResult, TidyView } from '../../shared/protocol/tidy';
import type { Library } from '../library/library';
import { Budget } from '../queue/budget';
import { contextFor } from '../queue/context';
import { Pause } from '../queue/pause';
import { explainDiskError } from '../system/disk-errors';
import { appFolders } from '../system/folders';
import { isLocked, Lock } from '../system/lock';
import { readSettings } from '../system/settings';
import { applyPlan } from './apply';
import { Pacer, type Wait } from './pacer';
import { isPlanned, PlanLog, type State } from './plan-log';
import { recover } from './recover';
import { Pictures } from './stored-tags';
import type { Tidying } from './tidying';
import { undoTidy } from './undo';
import { UndoLog } from './undo-log';

const AT_WORK: State['phase'][] = ['planning', 'applying', 'undoing'];

export interface Planning {
  /** Leaves even a file that a crash cut off as it is. */
  dryRun?: boolean;
  browser?: AskBrowser;
  waitsOutRefusals: boolean;
}

/** The tidying of one library. Anyone may look; `plan`, `apply` and `undo` need `take` first. */
export class Tidy extends EventEmitter<{ begun: []; progress: [state: State] }> {
  private readonly folder: string;
  private readonly lockFile: string;
  private readonly planLog: PlanLog;
  private readonly undoLog: UndoLog;
  private lock: Lock | undefined;
  private stopping = new AbortController();
  /** Also known when the journal could not take it, as on a full disk. */
  private failure: State['problem'];

  constructor(readonly library: Library) {
    super();
    const name = createHash('sha256').update(library.root).digest('hex').slice(0, 16);
    this.folder = path.join(appFolders().data, 'tidy', name);
    this.lockFile = path.join(this.folder, 'tidy');
    this.planLog = new PlanLog(path.join(this.folder, 'plan.jsonl'), (state, isNewPhase) => {
      this.emit('progress', state);
      if (isNewPhase) this.emit('begun');
    });
    this.undoLog = new UndoLog(path.join(this.folder, 'undo.jsonl'));
  }

  /** One for each file that the last phase has looked at. */
  get results(): TidyResult[] {
    return [...this.planLog.rows.values()].map(({ result }) => result);
  }

  get canUndo(): boolean {
    try {
      this.undoLog.reload();
      return this.undoLog.entries.length > 0;
    } catch (error) {
      if (hasCode(error, 'store.unreadable')) return false;
      throw error;
    }
  }

  get isAtWorkElsewhere(): boolean {
    return !this.lock && isLocked(this.lockFile);
  }

  view(offset: number, limit: number): TidyView {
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
      canUndo: this.canUndo,
      total: rows.length,
      rows: rows.slice(offset, offset + limit),
    };
  }

  /** Keeps every other tidy of this library out, until `release`. */
  async take(): Promise<void> {
    const { root } = this.library;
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

  plan({ dryRun, browser, waitsOutRefusals }: Planning): Promise<void> {
    return this.run(async (tidying) => {
      const { settings, signal, plan } = tidying;
      if (!dryRun) await recover(tidying);
      const { makePlan } = await import('./plan');
      const pause = browser ? Pause.stored() : new Pause(undefined);
      pause.liftForClick();
      const onWait = ({ until, reason }: Wait): void => plan.setState({ until, waitsFor: reason });
      const spend = (): Promise<number | undefined> => new Budget().spend('videos', browser ? KEPT_FOR_CLICKS : 0);
      const pacer = new Pacer({ ...settings, spend, pause, waitsOutRefusals, onWait }, signal);
      const context = contextFor(settings, browser, signal, ({ until }) => onWait({ until }));
      // What was planned before a stop can be applied, or planned further.
      await makePlan(tidying, pacer, { ...context, isOneOfMany: true }).catch((error) => {
        if (!signal.aborted) throw error;
      });
      const isEmpty = signal.aborted && ![...plan.rows.values()].some(isPlanned);
      plan.setState({ phase: isEmpty ? 'idle' : 'planned' });
    });
  }

  apply(acceptOffers: 'all' | string[]): Promise<void> {
    return this.run(async (tidying) => {
      if (!['planning', 'planned', 'applying'].includes(tidying.plan.state.phase))
        throw new TunekeepError('tidy.unplanned');
      await recover(tidying);
      await applyPlan(tidying, acceptOffers);
      tidying.undo.close();
      tidying.plan.setState({ phase: 'done' });
    });
  }

  undo(): Promise<void> {
    return this.run(async (tidying) => {
      if (tidying.undo.entries.length === 0) throw new TunekeepError('tidy.nothing-to-undo');
      await recover(tidying);
      await undoTidy(tidying);
      tidying.plan.setState({ phase: 'done' });
    });
  }

  private async run(phase: (tidying: Tidying) => Promise<void>): Promise<void> {
    const { library, folder, planLog: plan, undoLog: undo, lock } = this;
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
      undo.reload();
      await phase({ library, settings: readSettings(), scratch, plan, undo, pictures, signal, assertGoingOn });
      const planned = [...plan.rows.values()].flatMap(({ pending }) => pending?.tags ?? []);
      pictures.keepOnly([...planned, ...undo.entries.map(({ step }) => step.tags)]);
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

import { estimateSearchSeconds, estimateSeconds } from '../../shared/pacing';
import type { JobView, Row, RunView, Summary } from '../../shared/protocol/views';
import { isOpen, type Job, needsSignedInTab } from './job';
import { paceOf } from './pace';
import type { Queue } from './queue';
import type { Run } from './run';
import { canResume } from './stopping';

const MAX_TEXT = 300;
const MAX_SHOWN_FOLLOWS = 100;
const MAX_SHOWN_FAILURES = 3;

export function jobView(run: Run, { key, videoId, title, state, progress, results }: Job): JobView {
  const result = isOpen({ state }) ? undefined : results[0];
  // Each chapter has a result of its own.
  const warned = result && !result.reason ? results.find(({ warnings }) => warnings?.length) : undefined;
  const named = results.length === 1 && result?.artist && result.title ? `${result.artist} – ${result.title}` : title;
  return {
    row: 'job',
    runId: run.id,
    inList: run.isList,
    key,
    videoId,
    title: (named || videoId || '').slice(0, MAX_TEXT),
    state,
    progress,
    path: result?.path,
    source: result?.source,
    problem: result?.error ?? result?.reason,
    warnings: warned?.warnings ?? [],
    notes: warned?.notes,
  };
}

export function runView(run: Run): RunView {
  const jobs = [...run.jobs.values()];
  const count = (...states: Job['state'][]): number => jobs.filter(({ state }) => states.includes(state)).length;
  const failed = jobs.filter(({ state }) => state === 'failed');
  const total = run.expectedCount;
  const [origin] = run.origins;
  const title =
    run.header.title ?? (run.isList ? (origin?.title ?? origin?.link) : jobs[0] && jobView(run, jobs[0]).title);
  const phase = run.needsConfirmation ? 'confirm' : run.isListed ? 'active' : 'listing';
  return {
    row: 'run',
    runId: run.id,
    title: (title ?? '').slice(0, MAX_TEXT),
    isList: run.isList,
    state: run.isDone ? 'done' : phase,
    createdAt: run.header.createdAt,
    total,
    saved: count('saved', 'upgraded'),
    skipped: count('skipped'),
    failed: failed.length,
    cancelled: count('cancelled'),
    estimateSeconds: estimateSeconds(total - jobs.length + run.openJobs, paceOf(undefined)),
    search: run.hasSongs ? searchView(run, paceOf(undefined)) : undefined,
    isImport: run.hasSongs || undefined,
    follows: run.needsConfirmation ? followsOf(run) : undefined,
    needsSignedInTab: jobs.some(needsSignedInTab) || undefined,
    unavailable: jobs.filter(({ state, results }) => state === 'skipped' && results[0]?.reason).length || undefined,
    canResume: (run.isDone && canResume(run)) || undefined,
    unchosen: run.unchosenCount || undefined,
    problem: failed[0]?.results[0]?.error,
    failures: run.isList && failed.length ? failed.slice(0, MAX_SHOWN_FAILURES).flatMap(failureOf) : undefined,
  };
}

function failureOf({ title, videoId, results: [result] }: Job): NonNullable<RunView['failures']> {
  return result?.error ? [{ title: (title || videoId || '').slice(0, MAX_TEXT), problem: result.error }] : [];
}

/** Undefined unless songs are being searched for. */
export function searchView(run: Run, paceSeconds: number): RunView['search'] {
  if (run.isListed || run.needsListChoice) return undefined;
  let [total, left, searches] = [0, 0, 0];
  for (const { songList } of run.origins) {
    total += songList?.size ?? 0;
    left += songList?.pending.size ?? 0;
    searches += songList?.searches ?? 0;
  }
  // Songs that the library has take no time, and the rest of the list is likely to have as many.
  const shareSearched = Math.min(1, (searches + 1) / (total - left + 1));
  const secondsLeft = estimateSearchSeconds(left * shareSearched, paceSeconds);
  return left > 0 ? { done: total - left, total, secondsLeft } : undefined;
}

function followsOf({ followsToStart }: Run): RunView['follows'] {
  const follows = followsToStart.map(({ title, outsideFolder }) => ({
    title: title.slice(0, MAX_TEXT),
    outsideFolder,
  }));
  follows.sort((a, b) => Number(!a.outsideFolder) - Number(!b.outsideFolder));
  return follows.length ? follows.slice(0, MAX_SHOWN_FOLLOWS) : undefined;
}

export function summaryOf(queue: Queue): Summary {
  const pending = queue.runs.reduce(
    (sum, run) => sum + (run.isDone || run.needsConfirmation ? 0 : Math.max(1, run.openJobs)),
    0,
  );
  return { pending, pause: queue.pause.view };
}

/** What needs attention comes first within a run. */
const ROW_ORDER: Job['state'][] = ['working', 'failed', 'waiting', 'cancelled', 'saved', 'upgraded', 'skipped'];

/** In the history, a list's heading stands for all that was cancelled of it. */
export function isWorthARow({ state }: Job, { isList }: Run): boolean {
  return !isList || state !== 'cancelled';
}

/** One page of the rows of some runs: a list is a heading and its jobs, a single video just its job. */
export function pageOfRows(
  runs: Run[],
  shows: (job: Job, run: Run) => boolean,
  offset: number,
  limit: number,
): { total: number; rows: Row[] } {
  const all = runs.flatMap((run) => {
    // The rows of a waiting import are settled in its window.
    const jobs = run.hasSongs && run.needsConfirmation ? [] : [...run.jobs.values()].filter((job) => shows(job, run));
    const sorted = ROW_ORDER.flatMap((state) => jobs.filter((job) => job.state === state));
    return [...(run.isList ? [undefined] : []), ...sorted].map((job) => ({ run, job }));
  });
  return {
    total: all.length,
    rows: all.slice(offset, offset + limit).map(({ run, job }) => (job ? jobView(run, job) : runView(run))),
  };
}

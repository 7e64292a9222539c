import { canReadAgain, isOpen, type Job } from './job';
import type { Run } from './run';
import { lacksSearch } from './songs/jobs';

/** How a run's work is stopped, and taken up again. Without a key, each is about the whole run. */

export function cancel(run: Run, key: string | undefined): void {
  if (!key && !run.mayStart) run.isDeclined = true;
  // In an import that the user has turned down, a song that was not found is no failure.
  const isTurnedDown = (job: Job): boolean => run.isDeclined && job.row !== undefined;
  for (const job of run.chosen(key)) if (isOpen(job) || isTurnedDown(job)) run.setState(job, 'cancelled');
  for (const origin of key ? [] : run.origins) {
    origin.isCutShort ||= !origin.isListed;
    origin.isListed = true;
    origin.songList?.pending.clear();
  }
}

/** Every failure, or in an import that waits, the rows that have had no search. */
export function retry(run: Run, key: string | undefined): void {
  const isWaitingImport = run.hasSongs && run.needsConfirmation;
  run.wasRetried ||= !isWaitingImport;
  for (const job of run.chosen(key)) {
    const isStopped = job.state === 'failed' || (key && job.state === 'cancelled');
    if (isWaitingImport ? !lacksSearch(job) : !isStopped) continue;
    if (job.videoId) run.setState(job, 'waiting');
    else if (canReadAgain(job)) {
      run.jobs.delete(job.key);
      Object.assign(job.origin, { isListed: false, problem: undefined });
      if (job.row !== undefined) job.origin.songList?.retry(job.row);
    }
  }
}

/** A run that the user turned down has never begun. */
export function canResume(run: Run): boolean {
  const isUnfinished = run.origins.some(({ isCutShort }) => isCutShort) || run.chosen(undefined).some(isCancelled);
  return run.isList && !run.isDeclined && isUnfinished;
}

/** Takes a cancel back: its videos wait again, and its lists are read to their ends. */
export function resume(run: Run): void {
  if (!canResume(run)) return;
  run.wasRetried = true;
  for (const job of run.chosen(undefined).filter(isCancelled)) run.setState(job, 'waiting');
  for (const origin of run.origins.filter(({ isCutShort }) => isCutShort)) {
    Object.assign(origin, { isListed: false, isCutShort: false });
    origin.songList?.resume();
  }
}

function isCancelled({ state, videoId }: Job): boolean {
  return state === 'cancelled' && videoId !== null;
}

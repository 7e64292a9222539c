import type { Problem } from '../../../../shared/errors';
import type { Corrected } from '../../../../shared/protocol/library';
import type { Outcome } from '../../../../shared/protocol/messages';
import { ask } from '../../../bridge/client';

/** Many tracks are changed a few at a time, so that progress shows and stopping is quick. A track that fails stops no other. */

const TRACKS_PER_REQUEST = 5;

export interface Work {
  isStopped(): boolean;
  /** `paths` have just been changed. */
  onProgress(done: number, paths?: string[]): void;
}

export interface Report {
  /** The tracks that were changed. */
  count: number;
  failures: { title: string; problem: Problem }[];
  warnings: string[];
  /** Of an undo: for each change, how many steps it has lost, and whether it is gone. */
  changes?: Record<string, { undone: number; isSpent: boolean }>;
}

const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/, '');

export async function changeInBatches(
  paths: string[],
  send: (some: string[]) => Promise<Outcome<Corrected>>,
  { isStopped, onProgress }: Work,
): Promise<Report> {
  const report: Report = { count: 0, failures: [], warnings: [] };
  for (let done = 0; done < paths.length && !isStopped(); ) {
    const some = paths.slice(done, done + TRACKS_PER_REQUEST);
    const { result, error } = await send(some);
    const failures = error ? some.map((path) => ({ path, problem: error })) : result.failures;
    report.count += result?.changed ?? 0;
    report.failures.push(...failures.map(({ path, problem }) => ({ title: fileNameOf(path), problem })));
    report.warnings.push(...(result?.warnings ?? []));
    done += some.length;
    onProgress(
      done,
      some.filter((path) => !failures.some((failure) => failure.path === path)),
    );
  }
  return report;
}

/** Takes back whole changes, or single steps of them. */
export async function undoInBatches(
  wanted: { changeId: string; stepId?: string }[],
  { isStopped, onProgress }: Work,
): Promise<Report> {
  const changes: NonNullable<Report['changes']> = {};
  const report: Report = { count: 0, failures: [], warnings: [], changes };
  let done = 0;
  for (const query of wanted) {
    const change = changes[query.changeId] ?? { undone: 0, isSpent: false };
    changes[query.changeId] = change;
    let skip = 0;
    let hasMore = true;
    while (hasMore && !isStopped()) {
      const { result, error } = await ask('undo', { ...query, skip });
      if (error) report.failures.push({ title: '', problem: error });
      for (const { status, title, error: problem, warnings } of result?.rows ?? []) {
        if (problem) report.failures.push({ title, problem });
        if (problem) skip++;
        else change.undone++;
        if (status === 'undone') report.count++;
        report.warnings.push(...warnings.map((warning) => `${title}: ${warning}`));
        done++;
      }
      hasMore = Boolean(result?.left);
      change.isSpent = error ? error.code === 'undo.nothing' : !query.stepId && !hasMore && skip === 0;
      onProgress(
        done,
        result?.rows.flatMap(({ movedFrom }) => movedFrom ?? []),
      );
    }
  }
  return report;
}

import type { Run } from './run';
import { journalSize, readRun, removeFromHistory, runIdsOn } from './run-journal';

const loaded = new Map<string, { size: number; run: Run | undefined }>();

/** Finished runs of every browser and the command line, newest first. */
export function historyRuns(): Run[] {
  const ids = runIdsOn('history').reverse();
  for (const id of loaded.keys()) if (!ids.includes(id)) loaded.delete(id);
  return ids.flatMap((id) => {
    const size = journalSize('history', id);
    if (loaded.get(id)?.size !== size) {
      const run = readRun('history', id);
      // What an interrupted command left undone will not be resumed.
      run?.apply({ type: 'cancelled' });
      loaded.set(id, { size, run });
    }
    return loaded.get(id)?.run ?? [];
  });
}

export function clearHistory(): void {
  for (const id of runIdsOn('history')) removeFromHistory(id);
}

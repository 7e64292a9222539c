import type { RemovedTrack } from '../../../shared/protocol/library';
import { ChangeLog } from '../changes/change-log';
import type { Library } from '../library';
import { sweepBin } from './bin';
import { isInBin } from './bring-back';

/** The tracks that can be brought back, the last removed first. */
export async function removedTracks(library: Library): Promise<RemovedTrack[]> {
  const id = await library.presence.check();
  if (!id) return [];
  const log = ChangeLog.of(id);
  return log.changes.toReversed().flatMap(({ id: changeId, keptUntil }) => {
    const steps = keptUntil ? [...log.stepsOf(changeId).values()].reverse() : [];
    return steps
      .filter((step) => isInBin(library, step))
      .map(({ id: stepId, artist, title }) => ({ changeId, stepId, artist, title, keptUntil: keptUntil as number }));
  });
}

/** Deletes every removed track for good. */
export function emptyBin(library: Library): Promise<void> {
  return library.withLock(async ({ id }) => {
    await sweepBin(library, Infinity);
    ChangeLog.of(id).forgetRemovals();
  });
}

import { existsSync } from 'node:fs';
import { ChangeLog } from '../changes/change-log';
import { noteRemovedVideos, removedVideos } from '../removal/removed-videos';
import type { MovePlan } from './plan';

/** Removed tracks move too, so that they can still be brought back. */

const removalsIn = (log: ChangeLog): ChangeLog['changes'] => log.changes.filter(({ kind }) => kind === 'removal');

/** For each removed track, the place that it had and the one that it would come back to. */
export function placesOfRemoved({ from, to }: MovePlan, libraryId: string): [string, string][] {
  const log = ChangeLog.of(libraryId);
  const names = removalsIn(log).flatMap(({ id }) => [...log.stepsOf(id).values()].map(({ move }) => move.from));
  return names.filter((name) => !existsSync(from.fileAt(name))).map((name) => [from.fileAt(name), to.fileAt(name)]);
}

/** For a new folder that stays a library of its own. Both libraries' locks are held. */
export function handOverRemovals(fromId: string, toId: string): void {
  const log = ChangeLog.of(fromId);
  for (const change of removalsIn(log)) ChangeLog.of(toId).noteMade(change, [...log.stepsOf(change.id).values()]);
  log.forgetRemovals();
  noteRemovedVideos(toId, removedVideos(fromId));
}

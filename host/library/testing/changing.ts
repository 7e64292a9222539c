import { DEFAULT_PATTERN } from '../../../shared/path-pattern';
import type { TrackCorrection } from '../../../shared/protocol/library';
import type { TidyResult } from '../../../shared/protocol/tidy';
import { Undo } from '../changes/undo';
import { correctAll } from '../correct';
import { library, music } from './library-rig';

export const DRIFT = 'Kite/Kite - Drift';
export const ELM = 'Elm/Elm - Drift';

export function corrected(
  names: string | string[],
  correction: TrackCorrection,
  changeId?: string,
): ReturnType<typeof correctAll> {
  return correctAll(library, [names].flat().map(music), { correction, pattern: DEFAULT_PATTERN }, changeId);
}

/** Undefined when there is nothing to undo. */
export async function undone(
  options: { dryRun?: boolean; onlyTidy?: boolean } = {},
): Promise<TidyResult[] | undefined> {
  const undo = await Undo.ofLast(library, options);
  const rows: TidyResult[] = [];
  for (const step of undo?.steps ?? [])
    rows.push(await (undo as Undo).take(step, { ...options, pattern: DEFAULT_PATTERN }));
  return undo && rows;
}

import { TunekeepError } from '../../../shared/errors';
import type { Undone, UndoQuery } from '../../../shared/protocol/library';
import type { Library } from '../library';
import { Undo } from './undo';

/** Few, so that progress shows and stopping is quick. */
const STEPS_PER_REQUEST = 5;

/** Takes back the next steps of one change. Steps that fail stay in it, so the caller says how many to pass over. */
export async function undoSome(
  library: Library,
  { changeId, stepId, skip = 0 }: UndoQuery,
  pattern: string,
): Promise<Undone> {
  const undo = await Undo.of(library, changeId);
  if (!undo) throw new TunekeepError('undo.nothing');
  const steps = undo.steps.filter(({ id }) => stepId === undefined || id === stepId).slice(skip);
  const rows: Undone['rows'] = [];
  for (const step of steps.slice(0, STEPS_PER_REQUEST)) rows.push(await undo.take(step, { pattern }));
  return { rows, left: steps.length - rows.length };
}

import { messageOf } from '../../shared/errors';
import { update } from '../library/update';
import { log } from '../system/log';
import { noteMade } from './apply';
import type { Desk } from './desk';
import { findAgain, stillOurs } from './find-again';
import { undoStep } from './undo';
import type { Entry } from './undo-log';

/** Finishes the file at which a tidy or an undo was cut off. One that resists is tried again next time. */
export async function recover(desk: Desk): Promise<void> {
  for (const entry of desk.undo.entries) {
    try {
      if (entry.isUndoing) await undoStep(desk, entry);
      else if (!entry.made) await finishStep(desk, entry);
    } catch (error) {
      log(`could not finish tidying ${entry.step.videoId}: ${messageOf(error)}`);
    }
  }
}

async function finishStep(desk: Desk, entry: Entry): Promise<void> {
  const { id, step } = entry;
  const file = await findAgain(desk.library, entry);
  // The tags are written first, so without them nothing has happened.
  if (stillOurs(step, file).length === 0) return desk.undo.record({ type: 'undone', id });
  const names = file.path === step.path ? step.names : undefined;
  const made = await update(desk.library, file.path, () => ({ change: {}, names, timedLyrics: step.timedLyrics }));
  await noteMade(desk, id, step, { ...made, hasNewLyricsFile: Boolean(step.timedLyrics) });
}

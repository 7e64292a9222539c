import { messageOf } from '../../shared/errors';
import { update } from '../library/update';
import { log } from '../system/log';
import { noteMade } from './apply';
import { findAgain, stillOurs } from './find-again';
import type { Tidying } from './tidying';
import { undoStep } from './undo';
import type { Entry } from './undo-log';

/** Finishes the file at which a tidy or an undo was cut off. One that resists is tried again next time. */
export async function recover(tidying: Tidying): Promise<void> {
  for (const entry of tidying.undo.entries) {
    try {
      if (entry.isUndoing) await undoStep(tidying, entry);
      else if (!entry.made) await finishStep(tidying, entry);
    } catch (error) {
      log(`could not finish tidying ${entry.step.videoId}: ${messageOf(error)}`);
    }
  }
}

async function finishStep(tidying: Tidying, entry: Entry): Promise<void> {
  const { id, step } = entry;
  const file = await findAgain(tidying.library, entry);
  // The tags are written first, so without them nothing has happened.
  if (stillOurs(step, file).length === 0) return tidying.undo.record({ type: 'undone', id });
  const names = file.path === step.path ? step.names : undefined;
  const made = await update(tidying.library, file.path, () => ({ change: {}, names, timedLyrics: step.timedLyrics }));
  await noteMade(tidying, id, step, { ...made, hasNewLyricsFile: Boolean(step.timedLyrics) });
}

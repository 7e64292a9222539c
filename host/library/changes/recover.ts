import { existsSync } from 'node:fs';
import { messageOf } from '../../../shared/errors';
import { formatNamed, formatOfFile } from '../../formats';
import { provenanceOf } from '../../formats/provenance';
import { tagsOf } from '../../formats/tag-values';
import { log } from '../../system/log';
import { finishOverwrite } from '../content';
import type { Locked } from '../library';
import { isAudioIntact } from '../verify';
import { finishMove, isOnlyAMove, isThere, moveOf, unmoved } from './carry-out';
import { ChangeLog } from './change-log';
import { showsAnyOf } from './describe-step';
import { hashOfTag, type OpenedFile, openOurs } from './opened-file';
import type { Unfinished } from './step';

/** Finishes the step that a crash or a lost lock cut off. It fails no save: what cannot be read is left for later. */
export async function recover(locked: Locked): Promise<void> {
  try {
    const unfinished = ChangeLog.of(locked.id).unfinished;
    if (unfinished) await finish(locked, unfinished);
  } catch (error) {
    locked.lock.assertHeld();
    log(`could not finish a change: ${messageOf(error)}`);
  }
}

async function finish(locked: Locked, work: Unfinished): Promise<void> {
  const { library } = locked;
  const changes = ChangeLog.of(locked.id);
  const move = moveOf(work);
  const [from, to] = [library.fileAt(move.from), library.fileAt(move.to)];
  await finishOverwrite(locked, from, (spare) => isTorn(from, spare));
  if (!isThere(from) && isThere(to)) return void (await finishMove(locked, work));

  const file = existsSync(from) ? await openOurs(library, from).catch(() => undefined) : undefined;
  if (file && isWritten(file, work)) return void (await finishMove(locked, work));
  // Of a file that the user has since moved we cannot tell, and an undo looks at each field anyway.
  if (!file && !isOnlyAMove(work)) changes.finish({ ...work, step: { ...work.step, move: unmoved(move) } });
  else changes.abandon();
}

/** A file with several names is overwritten where it lies, so it can be left half written. */
async function isTorn(file: string, spare: string): Promise<boolean> {
  const { codec } = await formatNamed(formatOfFile(file) ?? 'mp3');
  const isSpareOfTrack = await Promise.resolve()
    .then(() => provenanceOf(tagsOf(codec, codec.readRaw(spare, false))))
    .catch(() => undefined);
  return Boolean(isSpareOfTrack) && (await isAudioIntact(file).catch(() => false)) !== true;
}

/** Whether the file has its new content. The user may have edited it since the crash. */
function isWritten(file: OpenedFile, { step, undoing }: Unfinished): boolean {
  const { before, after } = undoing?.tagHashes ?? step.tagHashes;
  if (hashOfTag(file.raw) === after) return true;
  return hashOfTag(file.raw) !== before && !undoing && showsAnyOf(step, file);
}

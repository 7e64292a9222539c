import { lstatSync, readdirSync, statSync } from 'node:fs';
import { rename, rm, symlink } from 'node:fs/promises';
import path from 'node:path';
import { hasCode, messageOf, TunekeepError } from '../../../shared/errors';
import { type Warning, warning } from '../../../shared/warnings';
import { replaceContent } from '../content';
import type { Locked } from '../library';
import { moveTo, removeEmptyFolders } from '../placing';
import { editLines } from '../playlists/following';
import { putLinesIn, takeLinesOut } from '../playlists/leaving';
import { addLyricsFile, carry } from '../side-files';
import { stampOf } from '../track';
import { ChangeLog } from './change-log';
import type { OpenedFile } from './opened-file';
import { isLink } from './plan-move';
import type { Move, Unfinished } from './step';

/** The only code that writes to a saved file: the journal, then the content, then the name, then what follows it. */

type Work = Omit<Unfinished, 'version'>;

export const moveOf = ({ step, undoing }: Work): Move => undoing?.move ?? step.move;

/** `draft` is the file's new content, unless that stays as it is. A track that leaves the bin is not opened. */
export async function carryOut(
  locked: Locked,
  work: Work,
  file: Pick<OpenedFile, 'path' | 'stamp'> | undefined,
  draft: string | undefined,
): Promise<Warning[]> {
  const log = ChangeLog.of(locked.id);
  // A tag editor does not know our lock.
  if (file && stampOf(statSync(file.path)) !== file.stamp)
    throw new TunekeepError('file.busy', `It is ${path.basename(file.path)}`);
  locked.lock.assertHeld();
  log.begin(work);
  // After a failure here, the next holder of the lock finds out what has happened.
  if (file && draft) await replaceContent(locked, file.path, draft);
  return finishMove(locked, work);
}

/** All that follows the content. Doing it twice does no harm. */
export async function finishMove(locked: Locked, work: Work): Promise<Warning[]> {
  const log = ChangeLog.of(locked.id);
  const move = moveOf(work);
  try {
    await moveFile(locked, move);
  } catch (error) {
    locked.lock.assertHeld();
    // The new tags stay under the old name. An undo keeps its step, so that it can be tried again.
    if (isOnlyAMove(work)) log.abandon();
    else log.finish({ ...work, step: { ...work.step, move: unmoved(move) } });
    throw error;
  }
  const warnings = await bringAlong(locked, move);
  locked.lock.assertHeld();
  log.finish(work);
  return warnings;
}

/** Whether there is nothing to note of it unless the file has moved. */
export const isOnlyAMove = ({ change, undoing }: Work): boolean => Boolean(undoing) || change?.kind === 'removal';

export function unmoved({ from }: Pick<Move, 'from'>): Move {
  return { from, to: from, links: [], carriages: [], lineEdits: [] };
}

/** By its very spelling, also on a drive where case does not count. */
export function isThere(file: string): boolean {
  return (
    Boolean(lstatSync(file, { throwIfNoEntry: false })) && readdirSync(path.dirname(file)).includes(path.basename(file))
  );
}

async function moveFile({ library, lock }: Locked, move: Move): Promise<void> {
  const [from, to] = [library.fileAt(move.from), library.fileAt(move.to)];
  if (from === to || !isThere(from)) return;
  const [own, other] = [from, to].map((file) => lstatSync(file, { throwIfNoEntry: false, bigint: true }));
  if (other && other.ino !== own?.ino)
    throw new TunekeepError('file.busy', `Another file has taken the name ${move.to}`);
  await moveTo(library.root, from, to, lock);
}

/** The track itself is done, so what fails here is a warning. */
async function bringAlong(locked: Locked, move: Move): Promise<Warning[]> {
  const { library, lock } = locked;
  const warnings: Warning[] = [];
  const attempt = (action: Promise<unknown>, failure: (cause: string) => Warning): Promise<unknown> =>
    action.catch((error) => {
      lock.assertHeld();
      warnings.push(failure(hasCode(error, 'file.read-only') ? 'It is read-only.' : messageOf(error)));
    });
  const left = (name: string) => (): Warning => warning('side-file.left', name);

  const { removedLyricsFile: removed, addedLyrics: added } = move;
  if (removed) await attempt(rm(library.fileAt(removed), { force: true }), left(removed));
  for (const carriage of move.carriages) await attempt(carry(locked, carriage), left(carriage.from));
  for (const { at, target } of move.links) await attempt(repoint(library.fileAt(at), target), left(at));
  if (added)
    await attempt(addLyricsFile(locked, library.fileAt(move.to), added), (cause) =>
      warning('lyrics.not-written', cause),
    );
  const notUpdated = (name: string) => (cause: string) => warning('playlist.not-updated', name, cause);
  for (const name of new Set(move.lineEdits.map(({ playlist }) => playlist))) {
    const edits = move.lineEdits.filter(({ playlist }) => playlist === name);
    await attempt(editLines(locked, library.fileAt(name), edits), notUpdated(name));
  }
  for (const lines of move.linesOut ?? []) await attempt(takeLinesOut(locked, lines), notUpdated(lines.playlist));
  for (const lines of move.linesIn ?? []) await attempt(putLinesIn(locked, lines), notUpdated(lines.playlist));
  for (const name of [move.from, removed, ...move.carriages.map(({ from }) => from)])
    if (name) await removeEmptyFolders(path.dirname(library.fileAt(name)), library.root);
  return warnings;
}

async function repoint(link: string, target: string): Promise<void> {
  if (!isLink(link)) return;
  const draft = path.join(path.dirname(link), '.tunekeep.part');
  await rm(draft, { force: true });
  await symlink(target, draft);
  await rename(draft, link);
}

import { hasCode, problemOf } from '../../../shared/errors';
import type { TidyResult } from '../../../shared/protocol/tidy';
import { type Warning, warned, warning } from '../../../shared/warnings';
import { explainDiskError } from '../../system/disk-errors';
import { describeChange } from '../field-change';
import type { Library, Locked } from '../library';
import { isInBin, planReturn } from '../removal/bring-back';
import { carryOut } from './carry-out';
import type { ChangeLog } from './change-log';
import { findAgain } from './find-again';
import { openChangeLog } from './first-tidy-journal';
import { draftOf, hashOfTag } from './opened-file';
import type { Change, Step } from './step';
import { planReversal } from './undo-step';

/** One change that is about to be taken back. */
export class Undo {
  /** From its end, so that each file finds its old name free. */
  readonly steps: Step[];

  private constructor(
    private readonly library: Library,
    private readonly log: ChangeLog,
    readonly change: Change,
  ) {
    this.steps = [...log.stepsOf(change.id).values()].reverse();
  }

  /** The last change of any kind, or the last tidy. Throws if the library's drive is away. */
  static async ofLast(
    library: Library,
    { onlyTidy, dryRun }: { onlyTidy?: boolean; dryRun?: boolean },
  ): Promise<Undo | undefined> {
    const id = await library.presence.check({ dryRun });
    if (!id) return undefined;
    const log = await openChangeLog(library, id);
    const { unfinished } = log;
    // A step that was cut off is finished first. An undo that was cut off at its last file must not take a second change.
    const undoing = unfinished?.undoing && unfinished.change;
    const hasStepsLeft = undoing && log.stepsOf(undoing.id).size > 0;
    if (unfinished && !hasStepsLeft && !dryRun) await library.finishCutOffChange();
    const change = onlyTidy ? log.lastTidy : (undoing ?? log.changes.at(-1));
    return change && new Undo(library, log, change);
  }

  /** One change, also when others have followed it. */
  static async of(library: Library, changeId: string): Promise<Undo | undefined> {
    await library.finishCutOffChange();
    const id = await library.presence.check();
    if (!id) return undefined;
    const log = await openChangeLog(library, id);
    const change = log.changes.find((each) => each.id === changeId);
    return change && new Undo(library, log, change);
  }

  /** Takes one step back. One that fails is kept, and a full disk or an absent drive ends the whole undo. */
  async take(step: Step, { pattern, dryRun }: { pattern: string; dryRun?: boolean }): Promise<TidyResult> {
    try {
      if (dryRun) return await this.reverse(step, pattern);
      return await this.library.withLock((locked) => this.reverse(step, pattern, locked));
    } catch (error) {
      const failure = explainDiskError(error);
      if (hasCode(failure, 'disk.full')) throw failure;
      if (!dryRun) await this.library.assertWritable();
      return { ...this.rowOf(step), status: 'failed', error: problemOf(failure) };
    }
  }

  /** Without the lock, it only says what it would do. */
  private async reverse(step: Step, pattern: string, locked?: Locked): Promise<TidyResult> {
    const { library, log, change } = this;
    if (change.kind === 'removal') return this.bringBack(step, locked);
    const file = await findAgain(library, step);
    const row = { ...this.rowOf(step), ...(file && { path: file.path }) };
    if (!log.stepsOf(change.id).has(step.id)) return { ...row, status: 'undone' };

    const reversal = file
      ? await planReversal(library, file, step, log.keptFor(change.id), pattern)
      : warning('undo.file-gone');
    if (!file || 'code' in reversal) return this.giveUp(step, row, 'code' in reversal ? reversal : undefined, locked);

    const { raw, restored, after, source, isSourceWhole, move, warnings } = reversal;
    const to = library.fileAt(move.to);
    const changes = restored.map((field) => describeChange(field, file.tags, after));
    const shown = { ...row, changes, restoresAudio: step.oldFile ? true : undefined };
    if (!locked)
      return { ...shown, status: 'planned', movesTo: to === file.path ? undefined : to, ...warned(warnings) };

    const isUnchanged = isSourceWhole && source === file.path;
    const draft = isUnchanged ? undefined : await draftOf(locked, file, source, isSourceWhole ? undefined : raw);
    const tagHashes = { before: hashOfTag(file.raw), after: hashOfTag(raw) };
    warnings.push(...(await carryOut(locked, { change, step, undoing: { move, tagHashes } }, file, draft)));
    const movedFrom = to === file.path ? undefined : file.path;
    return {
      ...shown,
      status: 'undone',
      path: to,
      movedFrom,
      artist: after.artist,
      title: after.title,
      ...warned(warnings),
    };
  }

  private async bringBack(step: Step, locked?: Locked): Promise<TidyResult> {
    const { library, log, change } = this;
    const row = { ...this.rowOf(step), path: library.fileAt(step.move.from) };
    if (!log.stepsOf(change.id).has(step.id)) return { ...row, status: 'undone' };
    if (!isInBin(library, step)) return this.giveUp(step, row, warning('undo.file-gone'), locked);
    const { move, warnings } = await planReturn(library, step);
    const work = { change, step, undoing: { move, tagHashes: step.tagHashes } };
    if (locked) warnings.push(...(await carryOut(locked, work, undefined, undefined)));
    const status = locked ? 'undone' : 'planned';
    return { ...row, status, path: library.fileAt(move.to), restoresTrack: true, ...warned(warnings) };
  }

  /** For a step of which nothing can be taken back. */
  private giveUp(step: Step, row: TidyResult, reason: Warning | undefined, locked?: Locked): TidyResult {
    locked?.lock.assertHeld();
    if (locked) this.log.noteUndone(this.change, step);
    return { ...row, ...warned([reason]) };
  }

  private rowOf({ videoId, artist, title, move }: Step): TidyResult {
    return {
      videoId,
      status: 'skipped',
      path: this.library.fileAt(move.to),
      artist,
      title,
      changes: [],
      offers: [],
      warnings: [],
    };
  }
}

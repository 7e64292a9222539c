import { extname, relative, sep } from 'node:path';
import { hasCode, problemOf } from '../../shared/errors';
import type { TidyResult } from '../../shared/protocol/tidy';
import { namingTags } from '../formats/provenance';
import type { WatchedField } from '../library/edits';
import type { SavedFile } from '../library/track';
import { update } from '../library/update';
import { explainDiskError } from '../system/disk-errors';
import { describeChange } from './fields';
import { findAgain, stillOurs } from './find-again';
import type { Tidying } from './tidying';
import type { Entry, Step } from './undo-log';

/** Takes the last tidy back, from its end, so that each file finds its old name free. */
export async function undoTidy(tidying: Tidying): Promise<void> {
  const { plan, undo, library } = tidying;
  const entries = undo.entries.reverse();
  undo.close();
  plan.start('undoing', '', entries.length);
  for (const entry of entries) {
    tidying.assertGoingOn();
    // On an unplugged disk, every file would seem to have been deleted.
    await library.assertWritable();
    const result = await undoStep(tidying, entry).catch((error): TidyResult => {
      const failure = explainDiskError(error);
      if (hasCode(failure, 'disk.full')) throw failure;
      return { ...unchanged(entry), status: 'failed', error: problemOf(failure) };
    });
    plan.put(entry.step.path, { result });
  }
}

/** What the user has made of the file since stays. Doing it twice does no harm. */
export async function undoStep(tidying: Tidying, entry: Entry): Promise<TidyResult> {
  const { id, step, made } = entry;
  const { library, undo } = tidying;
  const result = unchanged(entry);
  const wasBegun = entry.isUndoing;
  try {
    const { path } = await findAgain(library, entry);
    undo.record({ type: 'undoing', id });
    const undone = await update(library, path, (tags, provenance) => {
      const fields = stillOurs(step, { tags, provenance });
      const change = tidying.pictures.load(step.tags, fields);
      result.changes = fields.map((field) => describeChange(field, tags, change));
      if (fields.length < step.fields.length && !wasBegun) result.warnings = ['What you have edited since is kept.'];
      const oldNames = relative(library.root, step.path).slice(0, -extname(step.path).length).split(sep);
      return {
        change: { ...change, custom: namingTags(notesWithout(fields, step, { tags, provenance })) },
        names: path === made?.path && path !== step.path ? oldNames : undefined,
        // A file that has been filed anew since follows its tags instead.
        pattern: path === step.path ? undefined : tidying.settings.pathPattern,
        withoutLyrics: made?.hasNewLyricsFile ? step.timedLyrics : undefined,
      };
    });
    const { artist, title } = undone.tags;
    const movedFrom = path === undone.path ? undefined : path;
    Object.assign(result, { status: 'undone', path: undone.path, movedFrom, artist, title });
  } catch (error) {
    if (!hasCode(error, 'file.missing')) throw error;
    result.warnings = ['It is no longer in the music folder.'];
  }
  undo.record({ type: 'undone', id });
  return result;
}

/** The file's notes as they were before these fields were written. */
function notesWithout(fields: WatchedField[], { before, after }: Step, { provenance }: SavedFile): Step['before'] {
  const written = { ...provenance.written };
  for (const field of fields) {
    const note = before.written?.[field];
    if (note === undefined) delete written[field];
    else written[field] = note;
  }
  return { namesFrom: provenance.namesFrom === after.namesFrom ? before.namesFrom : provenance.namesFrom, written };
}

function unchanged({ step: { videoId, path, artist, title }, made }: Entry): TidyResult {
  return { videoId, status: 'skipped', path: made?.path ?? path, artist, title, changes: [], offers: [], warnings: [] };
}

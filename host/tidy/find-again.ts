import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { hasCode, TunekeepError } from '../../shared/errors';
import { isSamePart, parsePart } from '../../shared/part';
import { isEdited, type WatchedField } from '../library/edits';
import type { Library } from '../library/library';
import type { SavedFile } from '../library/track';
import { readOurs, settleLateMove } from '../library/update';
import type { Entry, Step } from './undo-log';

/** The fields that are still as a step wrote them. */
export function stillOurs({ fields, after }: Step, { tags, provenance }: SavedFile): WatchedField[] {
  return fields.filter(
    (field) => provenance.written?.[field] === after.written?.[field] && isEdited(field, tags, provenance) === false,
  );
}

/** Where a step's file is now. If a crash has left its lyrics and playlist entries behind, they are brought along. */
export async function findAgain(library: Library, { step, made }: Entry): Promise<SavedFile & { path: string }> {
  const last = made?.path ?? step.path;
  const elsewhere = (await library.tracksOf(step.videoId)).map(({ path }) => path);
  const files: (SavedFile & { path: string })[] = [];
  for (const path of new Set([last, step.path, ...elsewhere])) {
    const file = await readOurs(library, path).catch((error) =>
      hasCode(error, 'file.missing') ? undefined : Promise.reject(error),
    );
    const { videoId, part } = file?.provenance ?? {};
    if (
      file &&
      videoId === step.videoId &&
      isSamePart(part, parsePart(step.part)) &&
      extname(path) === extname(step.path)
    )
      files.push({ ...file, path });
  }
  // Among copies of one track, it is the one in its place, or else the one that shows the step.
  const isInPlace = files[0]?.path === last || files[0]?.path === step.path;
  const file = (isInPlace ? undefined : files.find((each) => stillOurs(step, each).length)) ?? files[0];
  if (!file) throw new TunekeepError('file.missing');
  if (!existsSync(last)) await settleLateMove(library, last, { ...file.tags, path: file.path });
  return file;
}

import path from 'node:path';
import { hasCode, problemOf, TunekeepError } from '../../../shared/errors';
import { isWhole } from '../../../shared/part';
import type { Corrected } from '../../../shared/protocol/library';
import { type Warning, warned } from '../../../shared/warnings';
import { explainDiskError } from '../../system/disk-errors';
import { carryOut, unmoved } from '../changes/carry-out';
import { describeStep } from '../changes/describe-step';
import { openChangeLog } from '../changes/first-tidy-journal';
import { type OpenedFile, openOurs } from '../changes/opened-file';
import type { Change, Step } from '../changes/step';
import { assertNotReadOnly } from '../content';
import type { Library } from '../library';
import { planLinesOut } from '../playlists/leaving';
import { statOf } from '../scan';
import { lyricsEndingsOf, planCarriages } from '../side-files';
import { keptUntil, markFor, newPlaceInBin, sweepBin } from './bin';
import { noteRemovedVideos } from './removed-videos';

export interface Removed {
  step: Step;
  warnings: Warning[];
}

export function newRemoval(id: string, now: number = Date.now()): Required<Pick<Change, 'id' | 'kind' | 'keptUntil'>> {
  return { id, kind: 'removal', keptUntil: keptUntil(now) };
}

/** Throws for a file that may not be removed. */
export async function openRemovable(library: Library, file: string): Promise<OpenedFile> {
  const opened = await openOurs(library, file).catch((error) => {
    throw hasCode(error, 'file.missing') && statOf(file) ? new TunekeepError('file.not-ours') : error;
  });
  assertNotReadOnly(library, opened.path);
  return opened;
}

/** Moves a track and its lyrics into the bin, and takes it out of our playlists. Asked twice, it is done once. */
export function removeTrack(library: Library, given: string, change: Change): Promise<Removed> {
  return library.withLock(async (locked) => {
    const log = await openChangeLog(library, locked.id);
    const id = library.nameOf(path.resolve(given));
    const earlier = log.stepsOf(change.id).get(id);
    if (earlier) return { step: earlier, warnings: [] };

    const file = await openRemovable(library, given);
    const to = await newPlaceInBin(library, Date.now());
    const move = {
      ...unmoved({ from: id }),
      to: library.nameOf(to),
      carriages: planCarriages(library, { from: file.path, to, endings: lyricsEndingsOf(file.path) }).carriages,
      linesOut: await planLinesOut(library, file.path, markFor(to)),
    };
    const step = { ...describeStep({ library, file, raw: file.raw, fields: [], move, kept: undefined }), id };
    const { videoId, alsoVideoIds, part } = file.provenance;
    if (isWhole(part)) noteRemovedVideos(locked.id, [videoId, ...alsoVideoIds]);
    return { step, warnings: await carryOut(locked, { change, step }, file, undefined) };
  });
}

/** Goes on past a track that fails. Requests with one `changeId` are undone together. */
export async function removeAll(library: Library, files: string[], changeId: string): Promise<Corrected> {
  const change = newRemoval(changeId);
  const failures: Corrected['failures'] = [];
  const warnings: Warning[] = [];
  await sweepBin(library, Date.now());
  for (const file of new Set(files)) {
    await removeTrack(library, file, change).then(
      (removed) => warnings.push(...removed.warnings),
      (error) => failures.push({ path: file, problem: problemOf(explainDiskError(error)) }),
    );
  }
  return { failures, changed: new Set(files).size - failures.length, ...warned(warnings) };
}

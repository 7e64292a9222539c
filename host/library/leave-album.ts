import { randomUUID } from 'node:crypto';
import { type Warning, warning } from '../../shared/warnings';
import { editionTags } from '../formats/provenance';
import { type Contest, offAlbum } from './album-place';
import { isOursToChange } from './authorship';
import type { Changed } from './changes/change-file';
import type { Change } from './changes/step';
import type { Locked } from './library';

/** How a file that leaves its album is moved. */
interface Moving {
  /** Absent for a file that has only just been saved, which has no earlier state to go back to. */
  change: Change | undefined;
  pattern: string;
}

/** Takes a file off its album. It keeps its names, its year and its cover. */
export async function leaveAlbum(locked: Locked, file: string, { change, pattern }: Moving): Promise<Changed> {
  const { changeUnderLock } = await import('./changes/change-file');
  return changeUnderLock(locked, {
    file,
    change,
    stepId: randomUUID(),
    decide: (saved) => ({
      values: offAlbum(saved.tags, !isOursToChange('album', saved)),
      custom: editionTags(undefined),
      pattern,
    }),
  });
}

/** Frees a place for the file that has won it, and says what that did to others. */
export async function freePlace(locked: Locked, { leaving, staying }: Contest, how: Moving): Promise<Warning[]> {
  const warnings = staying.map(({ path }) => warning('album.place-shared', locked.library.nameOf(path)));
  for (const { path } of leaving) {
    const changed = await leaveAlbum(locked, path, how);
    warnings.push(warning('album.place-claimed', locked.library.nameOf(changed.path)), ...changed.warnings);
  }
  return warnings;
}

import { TunekeepError } from '../../shared/errors';
import { makeFoldersRelative } from '../follow/relative-folders';
import { Library } from '../library/library';
import { moveMusic } from '../library/moving/move-music';
import { isAnyRunHeld } from '../queue/run-journal';
import { readSettings } from '../system/settings';
import { complain, describeProblem } from './output';

/** Moves the music to a new music folder. Returns whether every file went along. */
export async function moveTo(folder: string): Promise<boolean> {
  if (isAnyRunHeld()) throw new TunekeepError('move.saving');
  const library = Library.at(readSettings().folder);
  let hasMovedAll = true;
  await makeFoldersRelative(library.root);
  await moveMusic(library, folder, {
    signal: new AbortController().signal,
    onProgress: (done, of) => done === 0 && complain(`Tracks to move: ${of}`),
    onFailure: (name, problem) => {
      hasMovedAll = false;
      complain(`${name}: ${describeProblem(problem)}`);
    },
  });
  return hasMovedAll;
}

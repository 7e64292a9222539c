import { Library } from '../library/library';
import { moveMusic } from '../library/moving/move-music';
import { readSettings } from '../system/settings';
import { complain, describeProblem } from './output';

/** Moves the music to a new music folder. Returns whether every file went along. */
export async function moveTo(folder: string): Promise<boolean> {
  let hasMovedAll = true;
  await moveMusic(Library.at(readSettings().folder), folder, {
    signal: new AbortController().signal,
    onProgress: (done, of) => done === 0 && complain(`Tracks to move: ${of}`),
    onFailure: (name, problem) => {
      hasMovedAll = false;
      complain(`${name}: ${describeProblem(problem)}`);
    },
  });
  return hasMovedAll;
}

import { existsSync, lstatSync } from 'node:fs';
import path from 'node:path';
import { type Warning, warning } from '../../../shared/warnings';
import { unmoved } from '../changes/carry-out';
import type { Move, Step } from '../changes/step';
import type { Library } from '../library';
import { freePathNear } from '../placing';
import { planLinesIn } from '../playlists/leaving';
import { planCarriages, withEnding } from '../side-files';
import { readTrack } from '../track';

/** A relative link leads nowhere while it lies in the bin, and is kept all the same. */
export const isInBin = (library: Library, { move }: Step): boolean =>
  Boolean(lstatSync(library.fileAt(move.to), { throwIfNoEntry: false }));

/** The way of a removed track from the bin to its old place. Working it out changes nothing. */
export async function planReturn(library: Library, step: Step): Promise<{ move: Move; warnings: Warning[] }> {
  const { from: oldName, to: keptName, carriages: carried, linesOut = [] } = step.move;
  const [old, kept] = [library.fileAt(oldName), library.fileAt(keptName)];
  const to = existsSync(old) ? await freePathNear(library.root, oldName, step.videoId) : old;
  const endings = carried.map((carriage) => carriage.to.slice(withEnding(keptName, '').length));
  const { carriages, stranded } = planCarriages(library, { from: kept, to, endings });
  const newcomer = await readTrack(old).catch(() => undefined);
  const linesIn = await planLinesIn(library, linesOut, to, newcomer?.provenance?.videoId === step.videoId);
  const left = stranded.map((name) => warning('undo.name-taken', withEnding(oldName, path.extname(name))));
  return {
    move: { ...unmoved({ from: keptName }), to: library.nameOf(to), carriages, linesIn },
    warnings: to === old ? left : [warning('undo.name-taken', oldName), ...left],
  };
}

import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { hasCode, TunekeepError } from '../../../shared/errors';
import { isSamePart, parsePart } from '../../../shared/part';
import type { Library } from '../library';
import { foldersAbove } from '../sightings';
import { hasValuesOf, inodeOf, showsAnyOf } from './describe-step';
import { type OpenedFile, openOurs } from './opened-file';
import { isLink } from './plan-move';
import type { Step } from './step';

/** A step's file, wherever it is now. Undefined if it has left the library. */
export async function findAgain(library: Library, step: Step): Promise<OpenedFile | undefined> {
  const known = [step.move.to, step.move.from].map((name) => library.fileAt(name));
  const others = (await library.tracksOf(step.videoId)).map((track) => track.path);
  const files: OpenedFile[] = [];
  for (const place of new Set([...known, ...others])) {
    if (path.extname(place).toLowerCase() !== path.extname(step.move.from).toLowerCase()) continue;
    const file = await openOurs(library, place).catch((error) =>
      hasCode(error, 'file.missing') ? undefined : Promise.reject(error),
    );
    if (file?.provenance.videoId === step.videoId && isSamePart(file.provenance.part, parsePart(step.part)))
      files.push(file);
  }
  // Among copies of one track, it is the one in its place, or else one that shows the step.
  const found =
    files.find((each) => each.path === known[0]) ??
    files.find((each) => hasValuesOf(step, each)) ??
    files.find((each) => each.path === known[1] || showsAnyOf(step, each));
  if (!found) assertNotAway(library, step);
  return found;
}

/** A folder within a library can be a drive of its own. */
function assertNotAway(library: Library, { move, inode }: Step): void {
  const file = library.fileAt(move.to);
  const places = [file, ...foldersAbove(file)].filter((place) => place.length > library.root.length);
  const link = places.find((place) => isLink(place) && !existsSync(place));
  if (link) throw new TunekeepError('folder.unwritable', `${library.nameOf(link)} is a link to a drive that is away`);

  const nearest = places.slice(1).find((place) => existsSync(place));
  if (!nearest || !statSync(nearest).isDirectory() || readdirSync(nearest).length > 0) return;
  // Deleting a track empties its own folder too.
  const isSameDrive = !inode || inode.split(':')[0] === inodeOf(nearest).split(':')[0];
  if (nearest === places[1] && isSameDrive) return;
  const name = library.nameOf(nearest);
  throw new TunekeepError(
    'folder.unwritable',
    `${name} seems to be a drive that is away. If you emptied it, remove it`,
  );
}

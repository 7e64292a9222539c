import { existsSync } from 'node:fs';
import path from 'node:path';
import { hasCode, TunekeepError } from '../../../shared/errors';
import { isSamePart, parsePart } from '../../../shared/part';
import type { Library } from '../library';
import { hasValuesOf } from './describe-step';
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
  // Among copies of one track, it is the one in its place, or else the one that shows the step.
  const [first] = files;
  if (first) return first.path === known[0] ? first : (files.find((each) => hasValuesOf(step, each)) ?? first);

  for (let place = known[0] as string; place.length > library.root.length; place = path.dirname(place))
    if (isLink(place) && !existsSync(place))
      throw new TunekeepError('folder.unwritable', `${library.nameOf(place)} is a link to a drive that is away`);
  return undefined;
}

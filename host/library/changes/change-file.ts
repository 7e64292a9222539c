import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { MAIN_FIELDS, type MainField, pickFields } from '../../../shared/fields';
import type { NameSource } from '../../../shared/tracks';
import type { Warning } from '../../../shared/warnings';
import type { FileTags, TagChange } from '../../formats/audio-format';
import { namingTags } from '../../formats/provenance';
import { changedTag, tagsOf } from '../../formats/tag-values';
import type { TrackMetadata } from '../../metadata/track-metadata';
import { authorOf, isOursToChange, noteWritten } from '../authorship';
import { assertNotReadOnly } from '../content';
import type { Library, Locked } from '../library';
import { misplacedFields } from '../misplaced';
import { type ShownPaths, usablePath } from '../placing';
import { hasOtherAudioBeside, lyricsFileOf } from '../side-files';
import { carryOut } from './carry-out';
import { describeStep, inodeOf, showsStep } from './describe-step';
import { openChangeLog } from './first-tidy-journal';
import { draftOf, hashOfTag, type OpenedFile, openOurs } from './opened-file';
import { isLink, otherNamesOf, placeByPattern, planMove } from './plan-move';
import type { Change, Step } from './step';

/** The one way to change a saved file. A correction, an upgrade, joining an album and a tidy all say here what they want. */

export interface Edit extends Pick<TagChange, 'custom' | 'replayGain'> {
  /** A value that is the user's is left out, unless its field is `typed` or `accepted`. */
  values?: Partial<TrackMetadata>;
  /** The user says these, and they are the user's from now on. */
  typed?: MainField[];
  /** These may be replaced although the file cannot tell whose they are. */
  accepted?: MainField[];
  namesFrom?: NameSource;
  /** A file in the work folder, whose audio takes the place of the old. */
  audio?: string;
  timedLyrics?: string;
  /** The file moves to where this pattern puts its new tags. */
  pattern?: string;
  /** The place that the user was shown for that. */
  shownPlace?: string;
}

export interface Asked {
  file: string;
  /** What undo takes back together. Absent for a note of our own, which is nothing to undo. */
  change: Change | undefined;
  /** Within a change, what is asked twice under one id is done once. */
  stepId: string;
  /** Sees the file as it is under the lock. */
  decide(file: OpenedFile): Edit | undefined;
}

export interface Changed {
  path: string;
  /** Absent when there was nothing to change. */
  step?: Step;
  warnings: Warning[];
}

export function changeFile(library: Library, asked: Omit<Asked, 'stepId'> & { stepId?: string }): Promise<Changed> {
  const { stepId = randomUUID() } = asked;
  return library.withLock((locked) => changeUnderLock(locked, { ...asked, stepId }));
}

export async function changeUnderLock(
  locked: Locked,
  { file: given, change, stepId, decide }: Asked,
): Promise<Changed> {
  const { library } = locked;
  const log = await openChangeLog(library, locked.id);
  const made = change ? log.stepsOf(change.id) : new Map<string, Step>();
  // It may also have been moved by way of a link to it.
  const hasMoved = ({ move }: Step): boolean => move.from === library.nameOf(given);
  const earlier = made.get(stepId) ?? (existsSync(given) ? undefined : [...made.values()].find(hasMoved));
  if (earlier) return { path: library.fileAt(earlier.move.to), step: earlier, warnings: [] };

  const file = await openReal(library, given);
  const isDoneUnderOtherName =
    change?.kind === 'correction' && (await hasOtherNames(library, file)) && showsStep(file, made);
  const edit = isDoneUnderOtherName ? undefined : decide(file);
  const tagChange = edit && allowedChange(file, edit);
  const raw = tagChange && (await changedTag(file.codec, file.raw, tagChange.change));
  if (!edit || !raw || (hashOfTag(raw) === hashOfTag(file.raw) && !edit.audio))
    return { path: file.path, warnings: [] };
  assertNotReadOnly(library, file.path);

  const after = tagsOf(file.codec, raw);
  const to = await destinationOf(locked, file, after, edit);
  const { move, warnings } = await planMove(library, file, { to, after });
  const mayAddLyrics = ![file.path, to].some((place) => existsSync(lyricsFileOf(place)));
  if (edit.timedLyrics && mayAddLyrics && !(await hasOtherAudioBeside(to, file.provenance)))
    move.addedLyrics = edit.timedLyrics;

  const draft = await draftOf(locked, file, edit.audio ?? file.path, raw);
  const kept = change && log.keptFor(change.id);
  const step: Step = {
    ...describeStep({ library, file, raw, fields: tagChange.fields, move, kept }),
    id: stepId,
    inode: inodeOf(statSync(file.path).nlink > 1 ? file.path : draft),
    oldFile: edit.audio ? await kept?.keepFile(file.path) : undefined,
  };
  return { path: to, step, warnings: [...warnings, ...(await carryOut(locked, { change, step }, file, draft))] };
}

/** Where a change would leave a file. Undefined if it would change nothing. */
export async function previewChange(
  library: Library,
  { file: given, decide }: Pick<Asked, 'file' | 'decide'>,
  shownPaths: ShownPaths,
): Promise<Changed | undefined> {
  const file = await openReal(library, given);
  const edit = decide(file);
  if (!edit) return undefined;
  assertNotReadOnly(library, file.path);
  const { change } = allowedChange(file, edit);
  const after = { ...file.tags, ...change, custom: { ...file.tags.custom, ...change.custom } };
  const place = edit.pattern && placeByPattern(library, file, { after, pattern: edit.pattern });
  return { path: place ? await shownPaths.freePath(library.root, place, file.path) : file.path, warnings: [] };
}

/** A link to another track of the library stands for that track. */
async function openReal(library: Library, given: string): Promise<OpenedFile> {
  const file = await openOurs(library, given);
  const real = isLink(file.path) ? (await otherNamesOf(library, file)).find((other) => !isLink(other)) : undefined;
  return real ? openOurs(library, real) : file;
}

async function hasOtherNames(library: Library, file: OpenedFile): Promise<boolean> {
  return statSync(file.path).nlink > 1 || (await otherNamesOf(library, file)).length > 0;
}

/** The part of an edit that takes nothing from the user, with what the file then notes of it. */
function allowedChange(file: OpenedFile, edit: Edit): { change: TagChange; fields: MainField[] } {
  const { values = {}, typed = [], accepted = [], namesFrom = file.provenance.namesFrom, custom, replayGain } = edit;
  const isAllowed = (field: MainField): boolean =>
    typed.includes(field) ||
    isOursToChange(field, file) ||
    (accepted.includes(field) && authorOf(field, file) === 'unknown');
  const named = MAIN_FIELDS.filter((field) => field in values && isAllowed(field));
  const following = named.includes('album') ? misplacedFields(file, values.album ?? '') : [];
  const fields = MAIN_FIELDS.filter((field) => named.includes(field) || following.includes(field));
  // A companion that the edit does not name stays.
  const allowed = pickFields({ ...file.tags, ...pickFields({ ...file.tags, ...values }, named) }, fields);
  const written = { ...file.provenance.written, ...noteWritten(allowed, fields, typed) };
  return { fields, change: { ...allowed, replayGain, custom: { ...custom, ...namingTags({ namesFrom, written }) } } };
}

async function destinationOf(
  { library, work }: Locked,
  file: OpenedFile,
  after: FileTags,
  edit: Edit,
): Promise<string> {
  const { pattern, shownPlace, timedLyrics } = edit;
  const place = pattern && placeByPattern(library, file, { after, pattern, bringsLyrics: Boolean(timedLyrics) });
  if (!place) return file.path;
  const usable = await usablePath(library.root, place, work.path);
  // The name that was shown may have a suffix, for a file that has since moved away.
  const isShownFree =
    shownPlace?.startsWith(`${usable.slice(0, -place.extension.length - 1)} [`) && !existsSync(shownPlace);
  return shownPlace && isShownFree ? shownPlace : usable;
}

import { existsSync } from 'node:fs';
import { type Warning, warning } from '../../../shared/warnings';
import type { FileTags } from '../../formats/audio-format';
import { tagsOf } from '../../formats/tag-values';
import { assertNotReadOnly } from '../content';
import type { Library } from '../library';
import { freePath, freePathNear } from '../placing';
import { exactlyReversed } from '../playlists/following';
import { labelOf } from '../playlists/lines';
import { hasLyricsFileWith, lyricsFileOf } from '../side-files';
import { isAudioIntact } from '../verify';
import { inodeOf } from './describe-step';
import type { KeptFiles } from './kept-files';
import { hashOfTag, type OpenedFile } from './opened-file';
import { placeByPattern, planMove } from './plan-move';
import { type RestoredTag, restoreTag } from './restore-tag';
import type { Move, Step } from './step';

/** How one step would be taken back, given what its file is now. Working it out changes nothing. */
export interface Reversal extends Pick<RestoredTag, 'raw' | 'restored'> {
  after: FileTags;
  /** The file whose audio it gets. */
  source: string;
  /** That file is already as it is to be. */
  isSourceWhole: boolean;
  move: Move;
  warnings: Warning[];
}

/** Returns only a warning when nothing of the step can be taken back. `pattern` files a track that has since moved. */
export async function planReversal(
  library: Library,
  file: OpenedFile,
  step: Step,
  kept: KeptFiles,
  pattern: string,
): Promise<Reversal | Warning> {
  assertNotReadOnly(library, file.path);
  const source = step.oldFile ? kept.find(step.oldFile) : file.path;
  if (!source) return warning('undo.not-kept', 'audio');
  if (step.oldFile && !(await hasAudioOf(step, file))) return warning('undo.edited-since', 'audio');

  const { raw, restored, editedSince, notKept } = await restoreTag(file, step, kept);
  const after = tagsOf(file.codec, raw);
  const to = await placeFor(library, file, step, { after, pattern });
  const { move, warnings } = await reverseMove(library, file, step, to, after);
  if (editedSince.length) warnings.unshift(warning('undo.edited-since', editedSince.join(', ')));
  if (notKept.length) warnings.push(warning('undo.not-kept', notKept.join(', ')));
  if (move.from === step.move.to && move.to !== step.move.from)
    warnings.push(warning('undo.name-taken', step.move.from));
  const isSourceWhole = hashOfTag(file.raw) === (step.oldFile ? step.tagHashes.after : hashOfTag(raw));
  return { raw, restored, after, source, isSourceWhole, move, warnings };
}

async function hasAudioOf({ custom }: Step, file: OpenedFile): Promise<boolean> {
  return file.tags.custom.TUNEKEEP_AUDIO === custom.TUNEKEEP_AUDIO && (await isAudioIntact(file.path)) === true;
}

async function placeFor(
  library: Library,
  file: OpenedFile,
  { move, videoId }: Step,
  filing: { after: FileTags; pattern: string },
): Promise<string> {
  const old = library.fileAt(move.from);
  if (file.path === old || move.from === move.to) return file.path;
  if (file.path !== library.fileAt(move.to)) {
    // It has been filed anew since, so it follows its tags, as far as its name did.
    const place = placeByPattern(library, file, filing);
    return place ? freePath(library.root, place) : file.path;
  }
  const isOwnName = (): boolean => old.toLowerCase() === file.path.toLowerCase() && inodeOf(old) === inodeOf(file.path);
  if (!existsSync(old) || isOwnName()) return old;
  return freePathNear(library.root, move.from, videoId, { replacing: file.path });
}

async function reverseMove(
  library: Library,
  file: OpenedFile,
  step: Step,
  to: string,
  after: FileTags,
): Promise<{ move: Move; warnings: Warning[] }> {
  const { addedLyrics, lineEdits } = step.move;
  const left = library.fileAt(step.move.to);
  const formerPlace = existsSync(left) ? undefined : left;
  const withLyrics = [file.path, formerPlace].find(
    (place) => place && addedLyrics && hasLyricsFileWith(place, addedLyrics),
  );
  // What lay at the new place before the track came stays there.
  const { found, own } = file.path === left ? step.sideEndings : { found: [], own: [] };
  const leftEndings = [...found.filter((ending) => !own.includes(ending)), ...(withLyrics ? ['.lrc'] : [])];
  const { move, warnings } = await planMove(library, file, {
    to,
    after,
    formerPlace,
    leftEndings,
    sharedEndings: found,
  });
  if (withLyrics) move.removedLyricsFile = library.nameOf(lyricsFileOf(withLyrics));
  else if (addedLyrics && existsSync(lyricsFileOf(file.path)))
    warnings.push(warning('undo.edited-since', 'lyrics file'));
  if (move.to === step.move.from)
    move.lineEdits = exactlyReversed(move.lineEdits, lineEdits, labelOf(after) === labelOf(step));
  return { move, warnings };
}

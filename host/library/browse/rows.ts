import path from 'node:path';
import type { Doubt } from '../../../shared/doubts';
import { LISTED_FIELDS } from '../../../shared/fields';
import { isChapter } from '../../../shared/part';
import type { CoverSource, LibraryTrack } from '../../../shared/protocol/library';
import { plainLine } from '../../../shared/text';
import { doubtOfFile } from '../../formats/provenance';
import { audioIdOf, type Track } from '../track';

/** Tracks as the Library is told of them. */

/** Another tool's tags can be of any length, and a page of rows has to fit in one message. */
const MAX_SHOWN_LENGTH = 300;

export const shownName = (name: string): string => plainLine(name.slice(0, MAX_SHOWN_LENGTH));

export function titleOf(track: Track): string {
  return track.title || path.parse(track.path).name;
}

export function doubtOf(track: Track): Doubt | undefined {
  return track.ours && doubtOfFile(track.ours, track);
}

export function coverOf(track: Track | undefined): CoverSource | undefined {
  return track && { path: track.path, modifiedAt: track.modifiedAt };
}

export function rowOf(track: Track): LibraryTrack {
  const part = track.ours?.part;
  const doubt = doubtOf(track);
  const values = LISTED_FIELDS.map((field) => [
    field,
    typeof track[field] === 'string' ? shownName(track[field]) : track[field],
  ]);
  return {
    ...Object.fromEntries(values),
    ...coverOf(track),
    title: shownName(titleOf(track)),
    videoId: track.ours?.videoId,
    audioId: audioIdOf(track),
    part: isChapter(part) ? 'chapter' : part?.kind === 'clip' ? 'clip' : undefined,
    isGuess: doubt !== undefined,
    doubt,
  };
}

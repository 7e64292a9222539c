import path from 'node:path';
import type { Filing } from '../../shared/filing';
import { DEFAULT_PATTERN, fillPattern, safeSegments } from '../../shared/path-pattern';
import { foldName } from '../../shared/text';
import { mainArtistOf, type TrackMetadata } from '../metadata/track-metadata';

/** All that a path is made from. */
export type Filed = TrackMetadata & Filing;

/** The folders and file stem that a pattern gives a track. */
export function segmentsByPattern(pattern: string, videoId: string, metadata: Filed): string[] {
  return fillPattern(pattern, { ...metadata, videoId, mainArtist: mainArtistOf(metadata) });
}

export interface Refiling {
  root: string;
  file: string;
  videoId: string;
  pattern: string;
  before: Filed;
  after: Filed;
}

/**
 * Where a track belongs once its tags have changed. Folders above the pattern's own, such as a followed list's, are
 * kept. So is a folder or a name that the user chose. Undefined means that it stays.
 */
export function refiledSegments({ root, file, videoId, pattern, before, after }: Refiling): string[] | undefined {
  const [old, fresh] = [before, after].map((tags) => segmentsByPattern(pattern, videoId, tags)) as [string[], string[]];
  if (old.join('/') === fresh.join('/')) return undefined;

  const folders = path.relative(root, path.dirname(file)).split(path.sep).filter(Boolean);
  const stem = path.parse(file).name.replace(new RegExp(` \\[${videoId}\\]( \\d+)?$`), '');
  const candidates = [old, segmentsByPattern(DEFAULT_PATTERN, videoId, before)].map((names) => safeSegments(names, ''));
  const ownFolders = candidates
    .map((names) => names.slice(0, -1))
    .find((names) => names.every((name, index) => isWrittenAs(name, folders.at(index - names.length))));
  const isOwnName = candidates.some((names) => isWrittenAs(names.at(-1) ?? '', stem));
  if (!ownFolders && !isOwnName) return undefined;

  const above = ownFolders ? [...folders.slice(0, folders.length - ownFolders.length), ...fresh.slice(0, -1)] : folders;
  return [...above, isOwnName ? (fresh.at(-1) as string) : stem];
}

/** On disk a name may have another case, be cut short, or be only the first of several artists. */
function isWrittenAs(wanted: string, actual: string | undefined): boolean {
  if (!actual) return false;
  const [whole, start] = [foldName(wanted).replace(/[.\s]+$/, ''), foldName(actual).replace(/[_.\s]+$/, '')];
  return (
    whole === start ||
    (whole.startsWith(start) && (start.length > 11 || /^(,| &| x | feat)/.test(whole.slice(start.length))))
  );
}

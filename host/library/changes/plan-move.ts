import { existsSync, lstatSync, readlinkSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { type Warning, warning } from '../../../shared/warnings';
import type { FileTags } from '../../formats/audio-format';
import { filingIn } from '../../formats/provenance';
import type { TrackMetadata } from '../../metadata/track-metadata';
import { realPathOf } from '../../system/paths';
import { type Filed, refiledSegments } from '../filing';
import type { Library } from '../library';
import type { Place } from '../placing';
import { planLineEdits } from '../playlists/following';
import { planCarriages, sideEndingsOf, wouldMixUp } from '../side-files';
import type { OpenedFile } from './opened-file';
import type { Move } from './step';

/** Where the pattern puts a file once its tags have changed. Undefined means that it stays. */
export function placeByPattern(
  { root }: Library,
  { path: file, tags: before, provenance }: Pick<OpenedFile, 'path' | 'tags' | 'provenance'>,
  { after, pattern, bringsLyrics = false }: { after: FileTags; pattern: string; bringsLyrics?: boolean },
): Place | undefined {
  const { videoId } = provenance;
  const filed = (tags: FileTags): Filed => ({ ...tags, ...filingIn(tags.custom) });
  const segments = refiledSegments({ root, file, videoId, pattern, before: filed(before), after: filed(after) });
  const isTaken = (target: string): Promise<boolean> =>
    wouldMixUp(target, { timeline: provenance, bringsLyrics, from: file });
  return segments && { segments, videoId, extension: path.extname(file).slice(1), replacing: file, isTaken };
}

export interface Moving {
  to: string;
  after: TrackMetadata;
  /** Where its side files and playlist lines were left, when the user has moved the file alone. */
  formerPlace?: string;
  /** Of its side files, those that stay, and those that stay as well as go. */
  leftEndings?: string[];
  sharedEndings?: string[];
}

/** Works out all that has to follow a file. */
export async function planMove(
  library: Library,
  file: OpenedFile,
  moving: Moving,
): Promise<{ move: Move; warnings: Warning[] }> {
  const { to, after, formerPlace, leftEndings = [], sharedEndings } = moving;
  const places = formerPlace ? [file.path, formerPlace] : [file.path];
  const sides = places.map((from) => {
    const endings = sideEndingsOf(from).filter((ending) => !leftEndings.includes(ending));
    return planCarriages(library, { from, to, endings, sharedEndings });
  });
  const carriages = sides.flatMap((side) => side.carriages);
  const sideLinks = carriages.flatMap(({ from, to, action }) =>
    action === 'move' ? ownLink(library, library.fileAt(from), library.fileAt(to)) : [],
  );
  return {
    move: {
      from: library.nameOf(file.path),
      to: library.nameOf(to),
      links: [...(to === file.path ? [] : await planLinks(library, file, to)), ...sideLinks],
      carriages,
      lineEdits: await planLineEdits(library, { from: places, to, before: file.tags, after }),
    },
    warnings: sides.flatMap(({ stranded }) => stranded.map((name) => warning('side-file.left', name))),
  };
}

export const isLink = (file: string): boolean => Boolean(lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink());

/** The library's other names for the same file, by way of symbolic links. */
export async function otherNamesOf(library: Library, { path: file, provenance }: OpenedFile): Promise<string[]> {
  const others = (await library.tracksOf(provenance.videoId)).map((track) => track.path);
  return others.filter((other) => other !== file && existsSync(other) && realpathSync(other) === realpathSync(file));
}

/** A file that moves must still be reached by its links. */
async function planLinks(library: Library, file: OpenedFile, to: string): Promise<Move['links']> {
  const toIt = (await otherNamesOf(library, file)).filter(isLink);
  const repointed = toIt.map((link) => ({ at: library.nameOf(link), target: targetFor(link, link, to) }));
  return [...ownLink(library, file.path, to), ...repointed];
}

/** A link that moves must still reach its file. */
function ownLink(library: Library, from: string, to: string): Move['links'] {
  if (!isLink(from)) return [];
  const file = path.resolve(realFolderOf(from), readlinkSync(from));
  return [{ at: library.nameOf(to), target: targetFor(from, to, file) }];
}

/** What a link must hold to reach a file from a place, in the manner in which it is written now. */
function targetFor(link: string, at: string, file: string): string {
  if (path.isAbsolute(readlinkSync(link))) return file;
  return path.relative(realFolderOf(at), path.join(realFolderOf(file), path.basename(file)));
}

function realFolderOf(file: string): string {
  return realPathOf(path.dirname(file));
}

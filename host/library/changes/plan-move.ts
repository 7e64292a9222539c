import { existsSync, lstatSync, readlinkSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { type Warning, warning } from '../../../shared/warnings';
import type { TrackMetadata } from '../../metadata/track-metadata';
import { refiledSegments } from '../filing';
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
  { after, pattern, bringsLyrics = false }: { after: TrackMetadata; pattern: string; bringsLyrics?: boolean },
): Place | undefined {
  const { videoId } = provenance;
  const segments = refiledSegments({ root, file, videoId, pattern, before, after });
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
  return {
    move: {
      from: library.nameOf(file.path),
      to: library.nameOf(to),
      links: to === file.path ? [] : await planLinks(library, file, to),
      carriages: sides.flatMap(({ carriages }) => carriages),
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

/** A link that moves must still reach its file, and a file that moves must still be reached. */
async function planLinks(library: Library, file: OpenedFile, to: string): Promise<Move['links']> {
  const realFolder = (of: string): string =>
    existsSync(path.dirname(of))
      ? realpathSync(path.dirname(of))
      : path.join(realFolder(path.dirname(of)), path.basename(path.dirname(of)));
  const pointed = (link: string, at: string, target: string): Move['links'][number] => ({
    at: library.nameOf(at),
    target: path.isAbsolute(readlinkSync(link))
      ? target
      : path.relative(realFolder(at), path.join(realFolder(target), path.basename(target))),
  });
  const toIt = (await otherNamesOf(library, file)).filter(isLink).map((link) => pointed(link, link, to));
  if (!isLink(file.path)) return toIt;
  return [pointed(file.path, to, path.resolve(realFolder(file.path), readlinkSync(file.path))), ...toIt];
}

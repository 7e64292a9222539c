import { copyFile, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import { formatNamed, formatOfFile } from '../formats';
import type { FileTags, TagChange } from '../formats/audio-format';
import type { Provenance } from '../formats/provenance';
import { errnoOf } from '../system/disk-errors';
import { refiledNames } from './filing';
import { type WorkFolder, withWorkFolder } from './folder';
import type { Library } from './library';
import { addLyricsFile, moveLyricsFile, removeLyricsFile } from './lyrics-file';
import { flushToDisk, place, replaceWith } from './placing';
import { mendPlaylistFiles, type PlaylistEntry } from './playlist-file';
import { readTrack } from './track';

export interface Update {
  change: TagChange;
  /** With a pattern, the file moves to where its new tags belong. */
  pattern?: string;
  /** Or it moves to these folders and this stem. */
  names?: string[];
  timedLyrics?: string;
  /** The lyrics file goes, if this is still its text. */
  withoutLyrics?: string;
}

export interface Updated {
  path: string;
  tags: FileTags;
  provenance: Provenance;
  hasNewLyricsFile: boolean;
}

/**
 * Changes the tags of one of our files and files it anew, with its lyrics and playlist entries. `decide` sees the file
 * as it is under the lock. Each step is one rename, so a crash leaves exactly one whole file.
 */
export function update(
  library: Library,
  file: string,
  decide: (tags: FileTags, provenance: Provenance) => Update | undefined,
): Promise<Updated> {
  return withWorkFolder(library.root, (work) =>
    library.change(work, async (lock) => {
      const { tags: before, provenance } = await readOurs(library, file);
      const wanted = decide(before, provenance);
      if (!wanted) return { path: file, tags: before, provenance, hasNewLyricsFile: false };

      const { videoId } = provenance;
      const { change, pattern, timedLyrics } = wanted;
      const after = { ...before, ...change };
      await replaceWith(await draftWith(work, file, change), file, lock);
      if (wanted.withoutLyrics) await removeLyricsFile(file, wanted.withoutLyrics);
      const names =
        wanted.names ?? (pattern && refiledNames({ root: library.root, file, videoId, pattern, before, after }));
      const extension = path.extname(file).slice(1);
      const moved = names
        ? await place(library.root, file, { names, videoId, extension, replacing: file }, lock)
        : file;
      await settleMove(library.root, work, file, { ...after, path: moved });
      const hasNewLyricsFile = Boolean(timedLyrics && (await addLyricsFile(work, moved, timedLyrics)));
      return { path: moved, tags: after, provenance, hasNewLyricsFile };
    }),
  );
}

/** Brings along what belongs to a track that has moved. Doing it twice does no harm. */
async function settleMove(root: string, work: WorkFolder, from: string, track: PlaylistEntry): Promise<void> {
  await mendPlaylistFiles(root, work, from, track);
  if (from === track.path) return;
  await moveLyricsFile(work, from, track.path);
  await removeEmptyFolders(path.dirname(from), root);
}

/** For a track whose move was cut off by a crash. */
export function settleLateMove(library: Library, from: string, track: PlaylistEntry): Promise<void> {
  return withWorkFolder(library.root, (work) =>
    library.change(work, () => settleMove(library.root, work, from, track)),
  );
}

/** All the tags of one of our files in this library. Any other file counts as missing. */
export async function readOurs({ root }: Library, file: string): Promise<{ tags: FileTags; provenance: Provenance }> {
  const relative = path.relative(root, file);
  const isInside = relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
  const missing = (error: unknown): undefined => {
    if (!['ENOENT', 'ENOTDIR'].includes(errnoOf(error))) throw error;
  };
  const read = isInside && formatOfFile(file) ? await readTrack(file, true).catch(missing) : undefined;
  if (!read?.provenance) throw new TunekeepError('file.missing');
  return { tags: read.tags, provenance: read.provenance };
}

async function draftWith(work: WorkFolder, file: string, change: TagChange): Promise<string> {
  const draft = path.join(work.path, 'updated.part');
  await copyFile(file, draft);
  await (await formatNamed(formatOfFile(file) ?? 'mp3')).writeTags(draft, change);
  await flushToDisk(draft);
  return draft;
}

async function removeEmptyFolders(folder: string, root: string): Promise<void> {
  if (folder.length <= root.length) return;
  await rmdir(folder).then(
    () => removeEmptyFolders(path.dirname(folder), root),
    () => undefined,
  );
}

import { constants, existsSync } from 'node:fs';
import { copyFile, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { FORMAT_NAMES } from '../../shared/formats';
import { errnoOf } from '../system/disk-errors';
import type { WorkFolder } from './folder';
import { replaceWith } from './placing';

const withExtension = (file: string, extension: string): string =>
  `${file.slice(0, -path.extname(file).length)}.${extension}`;

export const lyricsFileOf = (track: string): string => withExtension(track, 'lrc');

/** One that is there already may be the user's, and stays. Returns whether it was written. */
export async function addLyricsFile(work: WorkFolder, track: string, text: string): Promise<boolean> {
  if (existsSync(lyricsFileOf(track))) return false;
  const draft = path.join(work.path, 'lyrics.part');
  await writeFile(draft, text, { flush: true });
  await replaceWith(draft, lyricsFileOf(track));
  return true;
}

/** Follows a track that has moved. The same song in another format keeps its own copy. */
export async function moveLyricsFile(from: string, to: string): Promise<void> {
  try {
    await copyFile(lyricsFileOf(from), lyricsFileOf(to), constants.COPYFILE_EXCL);
  } catch (error) {
    if (['ENOENT', 'EEXIST'].includes(errnoOf(error))) return;
    throw error;
  }
  if (!FORMAT_NAMES.some((format) => existsSync(withExtension(from, format)))) await rm(lyricsFileOf(from));
}

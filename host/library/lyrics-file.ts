import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { FORMAT_NAMES } from '../../shared/formats';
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

/** One that the user has changed stays. */
export async function removeLyricsFile(track: string, text: string): Promise<void> {
  const file = lyricsFileOf(track);
  if (existsSync(file) && (await readFile(file, 'utf8')) === text) await rm(file);
}

/** Follows a track that has moved, by one rename. The same song in another format keeps its own copy. */
export async function moveLyricsFile(work: WorkFolder, from: string, to: string): Promise<void> {
  const [old, fresh] = [lyricsFileOf(from), lyricsFileOf(to)];
  if (!existsSync(old)) return;
  const isShared = FORMAT_NAMES.some((format) => existsSync(withExtension(from, format)));
  if (existsSync(fresh)) {
    // The song's other format has gone ahead with a copy.
    if (!isShared && (await readFile(old)).equals(await readFile(fresh))) await rm(old);
    return;
  }
  const draft = path.join(work.path, 'lyrics.part');
  if (isShared) await writeFile(draft, await readFile(old), { flush: true });
  await replaceWith(isShared ? draft : old, fresh);
}

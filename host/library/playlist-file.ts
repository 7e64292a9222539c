import { readdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import { safeName } from '../../shared/file-names';
import { plainLine } from '../../shared/text';
import { errnoOf } from '../system/disk-errors';
import { type WorkFolder, withWorkFolder } from './folder';
import { replaceWith } from './placing';
import type { Track } from './track';

const MARKER = '#TUNEKEEP:';

export type PlaylistEntry = Pick<Track, 'path' | 'artist' | 'title'>;

export interface Playlist {
  id: string;
  title: string;
  /** An incomplete list does not replace a file from an earlier, perhaps complete, run. */
  isComplete: boolean;
  tracks: PlaylistEntry[];
}

/** Writes `<title>.m3u8` in the library's folder. Only a file that we wrote for this same list is replaced. */
export async function writePlaylistFile(root: string, { id, title, isComplete, tracks }: Playlist): Promise<void> {
  const marker = `${MARKER}${id}`;
  const entries = tracks.flatMap((track) => linesFor(root, track));
  const text = ['#EXTM3U', `#PLAYLIST:${plainLine(title)}`, marker, ...entries, ''].join('\n');
  for (const suffix of ['', ` [${id}]`]) {
    const file = path.join(root, safeName(title || id, `${suffix}.m3u8`));
    const old = await readFile(file, 'utf8').catch((error) => (errnoOf(error) === 'ENOENT' ? undefined : ''));
    if (old !== undefined && !old.split(/\r?\n/).includes(marker)) continue;
    if (old === text || (old && !isComplete)) return;
    return withWorkFolder(root, (work) => replaceText(work, file, text));
  }
  throw new TunekeepError('folder.unwritable', `Other files have taken the name of the playlist "${title}"`);
}

/** Points our playlist files at a track's new place and name. */
export async function mendPlaylistFiles(
  root: string,
  work: WorkFolder,
  from: string,
  track: PlaylistEntry,
): Promise<void> {
  const [, oldLine] = linesFor(root, { ...track, path: from });
  for (const name of (await readdir(root)).filter((each) => each.endsWith('.m3u8'))) {
    const file = path.join(root, name);
    const lines = (await readFile(file, 'utf8').catch(() => '')).split(/\r?\n/);
    if (!oldLine || !lines.includes(oldLine) || !lines.some((line) => line.startsWith(MARKER))) continue;
    const mended = lines.flatMap((line, index) => {
      if (line.startsWith('#EXTINF') && lines[index + 1] === oldLine) return [];
      return line === oldLine ? linesFor(root, track) : [line];
    });
    await replaceText(work, file, mended.join('\n'));
  }
}

/** The ids of the lists that have a playlist file. */
export async function playlistFilesIn(root: string): Promise<string[]> {
  const names = (await readdir(root).catch(() => [])).filter((name) => name.endsWith('.m3u8'));
  const texts = await Promise.all(names.map((name) => readFile(path.join(root, name), 'utf8').catch(() => '')));
  const markers = texts.flatMap((text) => text.split(/\r?\n/).find((line) => line.startsWith(MARKER)) ?? []);
  return markers.map((line) => line.slice(MARKER.length));
}

function linesFor(root: string, { path: file, artist, title }: PlaylistEntry): string[] {
  const relative = path.relative(root, file).split(path.sep).join('/');
  if (/[\r\n]/.test(relative)) return [];
  // A line that starts with # would be read as a comment.
  return [`#EXTINF:-1,${plainLine(`${artist} - ${title}`)}`, relative.startsWith('#') ? `./${relative}` : relative];
}

async function replaceText(work: WorkFolder, file: string, text: string): Promise<void> {
  const draft = path.join(work.path, 'playlist.part');
  await writeFile(draft, text, { flush: true });
  await replaceWith(draft, file);
}

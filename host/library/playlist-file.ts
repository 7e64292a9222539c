import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { safeName } from '../../shared/file-names';
import { plainLine } from '../../shared/text';
import { errnoOf } from '../system/disk-errors';
import { openWorkFolder } from './folder';
import { replaceWith } from './placing';
import type { Track } from './track';

export interface Playlist {
  id: string;
  title: string;
  /** An incomplete list does not replace a file from an earlier, perhaps complete, run. */
  isComplete: boolean;
  tracks: Track[];
}

/** Writes `<title>.m3u8` in the library's folder. Only a file that we wrote for this same list is replaced. */
export async function writePlaylistFile(root: string, { id, title, isComplete, tracks }: Playlist): Promise<void> {
  const marker = `#TUNEKEEP:${id}`;
  const entries = tracks.flatMap((track) => {
    const relative = path.relative(root, track.path).split(path.sep).join('/');
    if (/[\r\n]/.test(relative)) return [];
    // A line that starts with # would be read as a comment.
    return [
      `#EXTINF:-1,${plainLine(`${track.artist} - ${track.title}`)}`,
      relative.startsWith('#') ? `./${relative}` : relative,
    ];
  });
  const text = ['#EXTM3U', `#PLAYLIST:${plainLine(title)}`, marker, ...entries, ''].join('\n');
  for (const suffix of ['', ` [${id}]`]) {
    const file = path.join(root, safeName(title || id, `${suffix}.m3u8`));
    const old = await readFile(file, 'utf8').catch((error) => (errnoOf(error) === 'ENOENT' ? undefined : ''));
    if (old !== undefined && !old.split(/\r?\n/).includes(marker)) continue;
    if (old === text || (old && !isComplete)) return;
    const work = await openWorkFolder(root);
    try {
      const draft = path.join(work.path, 'playlist.part');
      await writeFile(draft, text, { flush: true });
      return await replaceWith(draft, file);
    } finally {
      await work.remove();
    }
  }
}

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { appFolders } from '../system/folders';
import { hashOfRoot } from './marker';
import type { Track } from './track';

/** More than this are no strays under a mount point. */
const MAX_STRAYS = 20;

/** Whether a release that set no marker knew music in this folder of which none is there, by its index, history or tidy. */
export function lacksEarlierMusic(root: string, tracks: Track[]): boolean {
  if (tracks.length > MAX_STRAYS) return false;
  const { data, cache } = appFolders();
  const hash = hashOfRoot(root);
  const records = [
    textOf(path.join(data, 'tidy', hash, 'undo.jsonl')),
    textOf(path.join(cache, `library-${hash}.json`)),
    savesInto(root),
  ];
  const signs = tracks.map(({ path: file, ours }) => JSON.stringify(ours?.videoId ?? path.basename(file)));
  return records.some((record) => /\.(mp3|opus|m4a)"/.test(record) && !signs.some((sign) => record.includes(sign)));
}

/** Whether an earlier release has seen one of these videos in another folder, and none in this one. */
export function wereSavedElsewhere(root: string, videoIds: string[]): boolean {
  const { cache } = appFolders();
  const indexes = (existsSync(cache) ? readdirSync(cache) : []).filter((name) => /^library-\w+\.json$/.test(name));
  const knowing = indexes.filter((name) => {
    const words = new Set(textOf(path.join(cache, name)).split('"'));
    return videoIds.some((videoId) => words.has(videoId));
  });
  return knowing.length > 0 && !knowing.includes(`library-${hashOfRoot(root)}.json`);
}

function savesInto(root: string): string {
  const inRoot = `"path":${JSON.stringify(path.join(root, path.sep)).slice(0, -1)}`;
  const isSaveHere = (line: string): boolean => line.includes(inRoot) && line.includes('"status":"saved"');
  const history = path.join(appFolders().data, 'history');
  const runs = existsSync(history) ? readdirSync(history) : [];
  return runs.flatMap((name) => textOf(path.join(history, name)).split('\n').filter(isSaveHere)).join('\n');
}

function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

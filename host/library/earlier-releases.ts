import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { appFolders } from '../system/folders';
import { hashOfRoot } from './marker';

/** Whether a release that set no marker has had music in this folder, by what it left in its index, history or tidy. */
export function wasUsedByEarlierRelease(root: string): boolean {
  const { data, cache } = appFolders();
  const hash = hashOfRoot(root);
  if (existsSync(path.join(data, 'tidy', hash, 'undo.jsonl'))) return true;
  if (/\.(mp3|opus|m4a)"/.test(textOf(path.join(cache, `library-${hash}.json`)))) return true;

  const inRoot = `"path":${JSON.stringify(path.join(root, path.sep)).slice(0, -1)}`;
  const isSaveHere = (line: string): boolean => line.includes(inRoot) && line.includes('"status":"saved"');
  const history = path.join(data, 'history');
  const runs = existsSync(history) ? readdirSync(history) : [];
  return runs.some((name) => textOf(path.join(history, name)).split('\n').some(isSaveHere));
}

function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

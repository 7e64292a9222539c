import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { readTrack } from '../../../host/library/track';
import { isAudioIntact } from '../../../host/library/verify';
import { home } from '../../rig/fixtures';
import type { TagEditor } from '../../rig/tag-editor';

/** A saved song as mutagen sees it. Several texts are joined, as an editor of ID3v2.3 joins them. */
export interface Seen {
  name: string;
  fields: Record<string, string>;
  photos: string[];
  every: string[];
  lyricsFile?: string;
}

/** Each song by its video. Fails if one is there twice, is damaged, or has left a lyrics file or a playlist's line behind. */
export async function lookAtSongs(editor: TagEditor): Promise<Map<string, Seen>> {
  const songs = new Map<string, Seen>();
  for (const name of home.songs()) {
    const file = home.path('Music', name);
    const { videoId } = (await readTrack(file)).provenance;
    expect(songs.get(videoId)?.name, `${name} is doubled`).toBeUndefined();
    expect(await isAudioIntact(file), name).toBe(true);
    const { fields, photos, every } = await editor.read(file);
    const lyrics = file.replace(/\w+$/, 'lrc');
    songs.set(videoId, {
      name,
      fields: Object.fromEntries(Object.entries(fields).map(([field, texts]) => [field, texts.join('/')])),
      photos,
      every,
      lyricsFile: existsSync(lyrics) ? readFileSync(lyrics, 'utf8') : undefined,
    });
  }
  const names = [...songs.values()].map(({ name }) => name);
  const files = home.files().filter((name) => !name.startsWith('.tunekeep'));
  const withLyrics = names.map((name) => name.replace(/\w+$/, 'lrc'));
  expect(files.filter((name) => name.endsWith('.lrc') && !withLyrics.includes(name))).toEqual([]);
  for (const playlist of files.filter((name) => /\.m3u8?$/.test(name))) {
    const lines = readFileSync(home.path('Music', playlist), 'utf8').match(/^[^#\s].*/gm) ?? [];
    expect(lines.map((line) => path.join(path.dirname(playlist), line)).sort(), playlist).toEqual(names.toSorted());
  }
  return songs;
}

function undoFile(name: string): string {
  const folder = path.join(home.data, 'undo');
  return path.join(folder, (existsSync(folder) && readdirSync(folder)[0]) || '', name);
}

/** The changes that can be undone, the last one last. */
export function changeIds(): string[] {
  const file = undoFile('changes.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).changes.map(({ id }) => id) : [];
}

export const isStepUnderWay = (): boolean => existsSync(undoFile('unfinished.json'));

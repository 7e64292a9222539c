import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { formatNamed, formatOfFile } from '../../host/formats';
import type { TagChange } from '../../host/formats/audio-format';
import { readTrack } from '../../host/library/track';
import type { TidyResult } from '../../shared/protocol/tidy';
import { home, shortVideo, youtube } from '../rig/fixtures';
import type { Video } from '../youtube';

export const tidy = (...flags: string[]) => home.json<TidyResult>('tidy', ...flags);

/** Music videos that YouTube Music and LRCLIB do not know yet. */
export function musicVideos(artist: string, titles: string[]): Promise<Video[]> {
  return Promise.all(titles.map((title) => shortVideo({ title: `${artist} - ${title}`, channel: artist })));
}

/** From now on they do. */
export function release(artist: string, titles: string[]): void {
  const songs = titles.map((title) => ({ title, seconds: 3 }));
  youtube.music.addAlbum({ title: 'Tides', artist, year: 1998, songs });
  for (const { title } of songs) youtube.lrclib.add({ artist, title, seconds: 3, timed: [[1, `Words of ${title}`]] });
}

/** Tracks are filed by album, so that a tidy moves them. */
export function useSettings(others: object = {}): void {
  const settings = { version: 1, lyrics: true, pathPattern: '{artist}/{album}/{title}', ...others };
  home.write('.config/tunekeep/settings.json', JSON.stringify(settings));
}

/** As a tag editor would. */
export async function edit(file: string, change: TagChange): Promise<void> {
  await (await formatNamed(formatOfFile(file))).writeTags(file, change);
}

/** Takes out the notes that release 1.0.0 did not write. */
export function asVersion1(file: string, change: TagChange = {}): Promise<void> {
  const later = { TUNEKEEP_WRITTEN: undefined, TUNEKEEP_NAMES_FROM: undefined, TUNEKEEP_SOURCE_SECONDS: undefined };
  return edit(file, { ...change, custom: { TUNEKEEP_FORMAT: '1', ...later } });
}

/** Every file in the library, with all its tags or its text. */
export async function snapshot(): Promise<Record<string, unknown>> {
  const contentOf = async (file: string): Promise<unknown> => {
    if (!formatOfFile(file)) return readFileSync(file, 'utf8');
    const { tags, provenance } = await readTrack(file, true);
    return { ...tags, custom: provenance, cover: tags.cover && createHash('sha256').update(tags.cover).digest('hex') };
  };
  const entries = home.files().map(async (name) => [name, await contentOf(home.path('Music', name))]);
  return Object.fromEntries(await Promise.all(entries));
}

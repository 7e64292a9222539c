import type { Stats } from 'node:fs';
import { z } from 'zod';
import { formatPart, parsePart } from '../../shared/part';
import { NameSource } from '../../shared/tracks';
import { readerOf } from '../formats';
import type { FileTags } from '../formats/audio-format';
import { type Provenance, provenanceOf } from '../formats/provenance';
import { errnoOf } from '../system/disk-errors';

const IndexedOrigin = z.tuple([
  z.string().describe('video id'),
  z.string().describe('part'),
  z.number().describe('itag'),
  z.number().describe('kbps'),
  z.boolean().describe('from a low-quality fallback'),
  z.array(z.string()).describe('other video ids'),
  NameSource.nullable(),
]);

/** What the index knows of a file. A tuple, because a large library holds tens of thousands. */
export const IndexedFile = z.tuple([
  z.string().describe('name'),
  z.number().describe('stamp'),
  z.number().describe('modified'),
  z.string().describe('artist'),
  z.string().describe('title'),
  z.string().describe('album'),
  IndexedOrigin.nullable().describe('null for a file from another tool'),
]);
export type IndexedFile = z.infer<typeof IndexedFile>;

export interface Track {
  path: string;
  modifiedAt: number;
  artist: string;
  title: string;
  album: string;
  /** Absent for a file from another tool, which is never changed. */
  ours?: Pick<Provenance, 'videoId' | 'part' | 'itag' | 'kbps' | 'isFallback' | 'alsoVideoIds' | 'namesFrom'>;
}

/** Changes with every edit, also one by a tag editor that puts the file's time back. */
export function stampOf({ mtimeMs, ctimeMs, size }: Stats): number {
  return mtimeMs + ctimeMs + size;
}

export async function readTrack(
  file: string,
  withPictures = false,
): Promise<{ tags: FileTags; provenance?: Provenance }> {
  const tags = await (await readerOf(file)).read(file, withPictures);
  return { tags, provenance: provenanceOf(tags) };
}

export async function secondsOf(file: string): Promise<number> {
  return (await readerOf(file)).secondsOf(file).catch(() => Number.NaN);
}

export async function indexFile(file: string, name: string, stats: Stats): Promise<IndexedFile> {
  const known = [name, stampOf(stats), Math.round(stats.mtimeMs)] as const;
  try {
    const { tags, provenance: ours } = await readTrack(file);
    const origin: IndexedFile[6] = ours
      ? [
          ours.videoId,
          formatPart(ours.part),
          ours.itag,
          ours.kbps,
          ours.isFallback,
          ours.alsoVideoIds,
          ours.namesFrom ?? null,
        ]
      : null;
    return [...known, tags.artist, tags.title, tags.album, origin];
  } catch (error) {
    // A file that cannot be opened is tried again; one that makes no sense is not, until it changes.
    if (/^E[A-Z]+$/.test(errnoOf(error))) throw error;
    return [...known, '', '', '', null];
  }
}

export function trackOf(path: string, [, , modifiedAt, artist, title, album, origin]: IndexedFile): Track {
  const track = { path, modifiedAt, artist, title, album };
  if (!origin) return track;
  const [videoId, part, itag, kbps, isFallback, alsoVideoIds, namesFrom] = origin;
  return {
    ...track,
    ours: { videoId, part: parsePart(part), itag, kbps, isFallback, alsoVideoIds, namesFrom: namesFrom ?? undefined },
  };
}

import type { Stats } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { Doubt } from '../../shared/doubts';
import { LISTED_FIELDS, type ListedField } from '../../shared/fields';
import { findTarget } from '../../shared/links';
import { formatPart, parsePart } from '../../shared/part';
import { NameSource } from '../../shared/tracks';
import { readerOf } from '../formats';
import type { FileTags } from '../formats/audio-format';
import { type Provenance, provenanceOf } from '../formats/provenance';
import type { TrackMetadata } from '../metadata/track-metadata';
import { errnoOf } from '../system/disk-errors';

const IndexedOrigin = z.tuple([
  z.string().describe('video id'),
  z.string().describe('part'),
  z.number().describe('itag'),
  z.number().describe('kbps'),
  z.boolean().describe('from a low-quality fallback'),
  z.array(z.string()).describe('other video ids'),
  NameSource.nullable(),
  Doubt.nullable(),
]);
const Hints = z.object({ namedVideoIds: z.array(z.string()), formerVideoId: z.string().optional() });

/** What the index knows of a file. A tuple, because a large library holds tens of thousands. Only this file reads it. */
export const IndexedFile = z.tuple([
  z.string().describe('name'),
  z.number().describe('stamp'),
  z.number().describe('modified'),
  z.array(z.union([z.string(), z.number(), z.null()])).describe('the listed fields'),
  z.union([IndexedOrigin, Hints]),
]);
export type IndexedFile = z.infer<typeof IndexedFile>;

/** An audio file in a library, as the index has it. */
export interface Track extends Pick<TrackMetadata, ListedField> {
  path: string;
  modifiedAt: number;
  /** Absent for a file from another tool, which is never changed. */
  ours?: Pick<Provenance, 'videoId' | 'part' | 'itag' | 'kbps' | 'isFallback' | 'alsoVideoIds' | 'namesFrom' | 'doubt'>;
  /** Of a file that is not ours: the videos that its name or its tags point to. */
  namedVideoIds?: string[];
  /** Of a file that was ours, and has lost its tags. */
  formerVideoId?: string;
}

/** One of our files, as it was read. */
export interface SavedFile {
  tags: FileTags;
  provenance: Provenance;
}

/** Changes with every edit, also one by a tag editor that puts the file's time back. */
export function stampOf({ mtimeMs, ctimeMs, size }: Stats): number {
  return mtimeMs + ctimeMs + size;
}

/** What one of our files holds: its video, part and format. No correction or move changes it. */
export function audioIdOf({ path: file, ours }: Track): string | undefined {
  return ours && `${ours.videoId} ${formatPart(ours.part).slice(0, 100)}${path.extname(file).toLowerCase()}`;
}

export const nameOfIndexed = ([name]: IndexedFile): string => name;
export const stampOfIndexed = ([, stamp]: IndexedFile): number => stamp;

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

/** `old` is what was known under this name before. */
export async function indexFile(file: string, stats: Stats, old: IndexedFile | undefined): Promise<IndexedFile> {
  const { tags, provenance: ours } =
    (await readTrack(file).catch((error) => {
      // A file that cannot be opened is tried again; one that makes no sense is not, until it changes.
      if (/^E[A-Z]+$/.test(errnoOf(error))) throw error;
    })) ?? {};
  const before = old && trackOf(file, old);
  return [
    path.basename(file),
    stampOf(stats),
    Math.round(stats.mtimeMs),
    LISTED_FIELDS.map((field) => tags?.[field] ?? null),
    ours
      ? [
          ours.videoId,
          formatPart(ours.part),
          ours.itag,
          ours.kbps,
          ours.isFallback,
          ours.alsoVideoIds,
          ours.namesFrom ?? null,
          ours.doubt ?? null,
        ]
      : {
          namedVideoIds: videosNamedBy(file, tags?.links),
          formerVideoId: before?.ours?.videoId ?? before?.formerVideoId,
        },
  ];
}

/** yt-dlp ends a name with `[id]`, and youtube-dl with `-id`. Both can leave the link in a tag. */
function videosNamedBy(file: string, links: string[] = []): string[] {
  const inName = /(?:^|[[( _-])([\w-]{11})[\])]?$/.exec(path.parse(file).name)?.[1];
  const targets = links.filter((link) => /^https?:\S+$/.test(link)).map((link) => findTarget(link, true));
  const inTags = targets.flatMap((target) => (target?.kind === 'video' ? [target.id] : []));
  return [...new Set([...(inName ? [inName] : []), ...inTags])];
}

export function trackOf(file: string, [, , modifiedAt, values, origin]: IndexedFile): Track {
  const track: Track = { path: file, modifiedAt, artist: '', title: '', album: '', albumArtist: '' };
  for (const [at, field] of LISTED_FIELDS.entries()) if (values[at]) Reflect.set(track, field, values[at]);
  if (!Array.isArray(origin)) return Object.assign(track, origin);
  const [videoId, part, itag, kbps, isFallback, alsoVideoIds, namesFrom, doubt] = origin;
  track.ours = {
    videoId,
    part: parsePart(part),
    itag,
    kbps,
    isFallback,
    alsoVideoIds,
    namesFrom: namesFrom ?? undefined,
    doubt: doubt ?? undefined,
  };
  return track;
}

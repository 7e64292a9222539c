import { z } from 'zod';
import { readId3v1, readTextTag } from '../formats/mp3/file';
import { textFrame } from '../formats/mp3/id3';
import { provenanceOf } from '../formats/mp3/provenance';

/** What the index knows of a file. A tuple, because a large library holds tens of thousands. */
export const IndexedFile = z.tuple([
  z.string().describe('name'),
  z.number().describe('modified'),
  z.string().describe('artist'),
  z.string().describe('title'),
  z.string().describe('video id, or empty for a file from another tool'),
  z.string().describe('part'),
  z.number().describe('itag'),
  z.number().describe('kbps'),
  z.boolean().describe('from a low-quality fallback'),
]);
export type IndexedFile = z.infer<typeof IndexedFile>;

export interface Track {
  path: string;
  artist: string;
  title: string;
  /** Absent for a file from another tool, which is never changed. */
  ours?: { videoId: string; part: string; itag: number; kbps: number; isFallback: boolean };
}

/** Reads the tag only. */
export function indexFile(file: string, name: string, modified: number): IndexedFile {
  const tag = readTextTag(file);
  const ours = tag && provenanceOf(tag);
  const named = tag && { artist: textFrame(tag, 'TPE1'), title: textFrame(tag, 'TIT2') };
  const { artist = '', title = '' } = (ours || named?.title ? named : readId3v1(file)) ?? {};
  const { videoId = '', part = '', itag = 0, kbps = 0, isFallback = false } = ours ?? {};
  return [name, modified, artist, title, videoId, part, itag, kbps, isFallback];
}

export function trackOf(path: string, [, , artist, title, videoId, part, itag, kbps, isFallback]: IndexedFile): Track {
  return { path, artist, title, ours: videoId ? { videoId, part, itag, kbps, isFallback } : undefined };
}

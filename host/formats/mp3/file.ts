import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import type { AudioDigest } from '../audio-format';
import { type ReadBytes, reading, replaceStart } from '../file-bytes';
import { frameHeaderAt } from './frames';
import { HEADER_BYTES, parseTag, serializeTag, type Tag, tagLength } from './id3';
import { readXing } from './xing';

/** So that editors can change the tag in place. */
const SPARE_TAG_BYTES = 2048;
const MAX_TEXT_FRAME_BYTES = 2048;
const MAX_TRAILER_BYTES = 4 << 20;
const ID3V1_BYTES = 128;

export function readTag(file: string): Tag | undefined {
  return reading(file, (read) => parseTag(read));
}

/** Without the picture, for when the tag is only read. */
export function readTextTag(file: string): Tag | undefined {
  return reading(file, (read) => parseTag(read, MAX_TEXT_FRAME_BYTES));
}

/** Artist and title from the old tag at the end of a file. */
export function readId3v1(file: string): { artist: string; title: string } | undefined {
  const tail = reading(file, (read, size) => read(Math.max(0, size - ID3V1_BYTES), ID3V1_BYTES).toString('latin1'));
  const field = (start: number): string =>
    tail
      .slice(start, start + 30)
      .replace(/\0.*/s, '')
      .trim();
  return tail.startsWith('TAG') ? { title: field(3), artist: field(33) } : undefined;
}

/** Where the first frame is. Some tag editors leave zeros between the tag and the audio. */
function firstFrameAt(read: ReadBytes): number {
  const afterTag = tagLength(read(0, HEADER_BYTES));
  return afterTag + Math.max(0, read(afterTag, 1 << 16).findIndex(Boolean));
}

/** Where the hashed audio starts: behind the tag and the Xing frame, which other programs rewrite. */
function audioAt(read: ReadBytes): number {
  const start = firstFrameAt(read);
  return start + (readXing(read(start, 200))?.bytes ?? 0);
}

/** From the Xing header, or else by walking the frames, whose sizes may vary. */
export function secondsOf(file: string): number {
  return reading(file, (read) => readXing(read(firstFrameAt(read), 200))?.seconds || walkFrames(read).seconds);
}

function walkFrames(read: ReadBytes): { seconds: number; end: number } {
  let end = firstFrameAt(read);
  let seconds = 0;
  for (let header = frameHeaderAt(read(end, 4)); header; header = frameHeaderAt(read(end, 4))) {
    seconds += header.samples / header.sampleRate;
    end += header.bytes;
  }
  return { seconds, end };
}

export async function matchesDigest(file: string, { sha256, bytes }: AudioDigest): Promise<boolean> {
  const start = reading(file, audioAt);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file, { start, end: start + Math.max(0, bytes - 1) })) hash.update(chunk);
  return hash.digest('hex') === sha256;
}

/** The ID3v1, APE or lyrics tags that an editor added behind our audio. */
export function trailerOf(file: string): Buffer | undefined {
  return reading(file, (read, size) => {
    const { end } = walkFrames(read);
    const starts = [end, size - ID3V1_BYTES];
    const start = starts.find((at) => at >= 0 && /^(TAG|APETAGEX|LYRICSBEGIN)/.test(read(at, 11).toString('latin1')));
    return start !== undefined && size - start <= MAX_TRAILER_BYTES ? read(start, size - start) : undefined;
  });
}

/** Replaces the tag of a file in the work folder, and adds `trailer` behind the audio. */
export async function replaceTag(draft: string, tag: Tag, trailer?: Buffer): Promise<void> {
  const start = reading(draft, (read) => tagLength(read(0, HEADER_BYTES)));
  const needed = serializeTag(tag).length;
  const bytes = serializeTag(tag, needed <= start ? start : needed + SPARE_TAG_BYTES);
  await replaceStart(draft, start, bytes);
  if (trailer) await appendFile(draft, trailer);
}

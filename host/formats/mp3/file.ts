import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { appendFile, truncate } from 'node:fs/promises';
import type { AudioDigest } from '../audio-format';
import { type ReadBytes, reading, replaceStart } from '../file-bytes';
import type { RawTag } from '../raw-tag';
import { id3TagOf, rawTagOf } from './entries';
import { frameHeaderAt } from './frames';
import { HEADER_BYTES, type Id3Tag, parseTag, serializeTag, tagLength } from './id3';
import { isOfTrailer, readTrailer, serializeTrailer, v1Text } from './trailer';
import { readXing } from './xing';

/** So that editors can change the tag in place. */
const SPARE_TAG_BYTES = 2048;
const MAX_SMALL_FRAME_BYTES = 2048;
/** Version 2.3 is the one that hardware players read. */
const EMPTY_TAG: Id3Tag = { version: 3, frames: [] };

export function readRawTag(file: string, isWhole: boolean): RawTag {
  return reading(file, (read, fileSize) => {
    const { dialect, entries } = rawTagOf(parseTag(read, isWhole ? Infinity : MAX_SMALL_FRAME_BYTES) ?? EMPTY_TAG);
    const trailer = isWhole ? readTrailer(read, fileSize).entries : [];
    return { dialect, entries: [...entries, ...trailer], size: tagLength(read(0, HEADER_BYTES)) };
  });
}

/** Replaces the tags before and behind the audio of a file in the work folder. */
export async function writeRawTag(draft: string, tag: RawTag): Promise<void> {
  const [start, end] = reading(draft, (read, size) => [
    tagLength(read(0, HEADER_BYTES)),
    readTrailer(read, size).start,
  ]);
  await truncate(draft, end);
  await appendFile(draft, serializeTrailer(tag));
  const front = id3TagOf({ ...tag, entries: tag.entries.filter((entry) => !isOfTrailer(entry)) });
  const needed = serializeTag(front).length;
  const room = tag.size ?? 0;
  await replaceStart(draft, start as number, serializeTag(front, needed <= room ? room : needed + SPARE_TAG_BYTES));
}

/** Artist and title from the old tag at the end of a file. */
export function readId3v1(file: string): { artist: string; title: string } | undefined {
  const tag = { dialect: '', entries: reading(file, readTrailer).entries };
  return v1Text(tag, 'mark') ? { title: v1Text(tag, 'title'), artist: v1Text(tag, 'artist') } : undefined;
}

/** Where the first frame is. Some tag editors leave zeros between the tag and the audio. */
function firstFrameAt(read: ReadBytes): number {
  const afterTag = tagLength(read(0, HEADER_BYTES));
  return afterTag + Math.max(0, read(afterTag, 1 << 16).findIndex(Boolean));
}

/** Where the hashed audio starts: behind the tag and the Xing frame, which other programs rewrite. */
export function audioAt(read: ReadBytes): number {
  const start = firstFrameAt(read);
  return start + (readXing(read(start, 200))?.bytes ?? 0);
}

/** From the Xing header, or else by walking the frames, whose sizes may vary. */
export function secondsOf(file: string): number {
  return reading(file, (read) => statedSeconds(read) ?? walkFrames(read));
}

export function statedSeconds(read: ReadBytes): number | undefined {
  return readXing(read(firstFrameAt(read), 200))?.seconds || undefined;
}

function walkFrames(read: ReadBytes): number {
  let end = firstFrameAt(read);
  let seconds = 0;
  for (let header = frameHeaderAt(read(end, 4)); header; header = frameHeaderAt(read(end, 4))) {
    seconds += header.samples / header.sampleRate;
    end += header.bytes;
  }
  return seconds;
}

export async function matchesDigest(file: string, { sha256, bytes }: AudioDigest): Promise<boolean> {
  const start = reading(file, audioAt);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file, { start, end: start + Math.max(0, bytes - 1) })) hash.update(chunk);
  return hash.digest('hex') === sha256;
}

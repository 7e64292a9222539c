import { createHash } from 'node:crypto';
import { closeSync, createReadStream, createWriteStream, fstatSync, openSync, readSync } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { writeAt } from '../../system/write-at';
import { frameHeaderAt } from './frames';
import { HEADER_BYTES, parseTag, type ReadBytes, serializeTag, type Tag, tagLength } from './id3';
import type { AudioDigest } from './writer';
import { readXing } from './xing';

const WINDOW_BYTES = 4096;
const MAX_TEXT_FRAME_BYTES = 2048;
const MAX_TRAILER_BYTES = 4 << 20;
const ID3V1_BYTES = 128;

/** Reads small pieces of a file, never the whole of it. */
function reading<Value>(file: string, use: (read: ReadBytes, size: number) => Value): Value {
  const descriptor = openSync(file, 'r');
  try {
    const { size } = fstatSync(descriptor);
    let window = { start: 0, bytes: Buffer.alloc(0) };
    return use((offset, length) => {
      if (offset < window.start || offset + length > window.start + window.bytes.length) {
        const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(Math.max(length, WINDOW_BYTES), size - offset)));
        window = { start: offset, bytes: bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset)) };
      }
      return window.bytes.subarray(offset - window.start, offset - window.start + length);
    }, size);
  } finally {
    closeSync(descriptor);
  }
}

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
  return reading(file, (read) => {
    let at = firstFrameAt(read);
    const stated = readXing(read(at, 200))?.seconds;
    if (stated) return stated;
    let seconds = 0;
    for (let header = frameHeaderAt(read(at, 4)); header; header = frameHeaderAt(read(at, 4))) {
      seconds += header.samples / header.sampleRate;
      at += header.bytes;
    }
    return seconds;
  });
}

export async function matchesDigest(file: string, { sha256, bytes }: AudioDigest): Promise<boolean> {
  const start = reading(file, audioAt);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file, { start, end: start + Math.max(0, bytes - 1) })) hash.update(chunk);
  return hash.digest('hex') === sha256;
}

/** The ID3v1, APE or lyrics tags that an editor added behind our audio. */
export function trailerOf(file: string, digest: AudioDigest | undefined): Buffer | undefined {
  return reading(file, (read, size) => {
    const starts = [...(digest ? [audioAt(read) + digest.bytes] : []), size - ID3V1_BYTES];
    const start = starts.find((at) => at >= 0 && /^(TAG|APETAGEX|LYRICSBEGIN)/.test(read(at, 11).toString('latin1')));
    return start !== undefined && size - start <= MAX_TRAILER_BYTES ? read(start, size - start) : undefined;
  });
}

/** Copies a file's audio behind a new tag. */
export async function copyWithTag(from: string, audioStart: number, tag: Buffer, to: string): Promise<void> {
  await pipeline(async function* () {
    yield tag;
    yield* createReadStream(from, { start: audioStart });
  }, createWriteStream(to));
}

export function tagBytesOf(file: string): number {
  return reading(file, (read) => tagLength(read(0, HEADER_BYTES)));
}

/** Puts the tag into the room kept at the start of a draft, and makes the draft safe against a power cut. */
export async function sealDraft(draft: string, room: number, tag: Tag | undefined, trailer?: Buffer): Promise<void> {
  const bytes = tag ? serializeTag(tag, room) : Buffer.alloc(0);
  if (bytes.length !== room) {
    await copyWithTag(draft, room, bytes, `${draft}.copy`);
    await rename(`${draft}.copy`, draft);
  }
  const handle = await open(draft, 'r+');
  try {
    await writeAt(handle, bytes, 0);
    if (trailer) await writeAt(handle, trailer, (await handle.stat()).size);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

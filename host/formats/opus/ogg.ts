import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { noteSpentPacket } from '../../audio/memory';
import { writeAt } from '../../system/write-at';
import { type ReadBytes, reading, rewrite } from '../file-bytes';

/**
 * The comment header of an Ogg stream, read and replaced. node-taglib-sharp does not renumber
 * the pages behind a header that has grown, as one with a cover does, and leaves an invalid file.
 */

const HEADER_BYTES = 27;
const FULL_SEGMENT = 255;
const MAX_COMMENT_BYTES = 32 << 20;
const CONTINUED = 1;
export const SAMPLES_PER_SECOND = 48_000;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

interface Page {
  bodyAt: number;
  end: number;
  endsPacket: boolean;
}

function pageAt(read: ReadBytes, at: number): Page | undefined {
  const header = read(at, HEADER_BYTES);
  if (header.length < HEADER_BYTES) return undefined;
  if (header.toString('latin1', 0, 4) !== 'OggS') throw new Error('It is not an Ogg file');
  const count = header.readUInt8(26);
  const segments = read(at + HEADER_BYTES, count);
  const bodyAt = at + HEADER_BYTES + count;
  return {
    bodyAt,
    end: segments.reduce((sum, size) => sum + size, bodyAt),
    endsPacket: segments.at(-1) !== FULL_SEGMENT,
  };
}

/** Opus keeps its comment on pages of its own, after the first. */
function* commentPages(read: ReadBytes): Generator<Page> {
  for (let page = pageAt(read, pageAt(read, 0)?.end ?? 0); page; page = pageAt(read, page.end)) {
    yield page;
    if (page.endsPacket) return;
  }
  throw new Error('Its tags are cut short');
}

/** At most `maxBytes` of the comment packet. */
export function readComment(file: string, maxBytes = MAX_COMMENT_BYTES): Buffer {
  return reading(file, (read) => {
    const parts: Buffer[] = [];
    let left = maxBytes;
    for (const { bodyAt, end } of commentPages(read)) {
      parts.push(read(bodyAt, Math.min(left, end - bodyAt)));
      left -= end - bodyAt;
      if (left <= 0) break;
    }
    return Buffer.concat(parts);
  });
}

export async function replaceComment(draft: string, comment: Buffer): Promise<void> {
  const { first, audioAt } = reading(draft, (read) => ({
    first: read(0, pageAt(read, 0)?.end ?? 0),
    audioAt: [...commentPages(read)].at(-1)?.end,
  }));
  const pages = paginate(comment, first.readUInt32LE(14));
  const audio = createReadStream(draft, { start: audioAt, highWaterMark: 1 << 20 });
  await rewrite(draft, Buffer.concat([first, ...pages]), renumbered(audio, 1 + pages.length));
}

/** The last page's position says where the sound ends, which may be inside its last packet. */
export async function trimEnd(draft: string, seconds: number): Promise<void> {
  const { at, page } = reading(draft, (read, size) => {
    let start = 0;
    for (let each = pageAt(read, 0); each && each.end < size; each = pageAt(read, start)) start = each.end;
    return { at: start, page: Buffer.from(read(start, size - start)) };
  });
  page.writeBigInt64LE(page.readBigInt64LE(6) - BigInt(Math.round(seconds * SAMPLES_PER_SECOND)), 6);
  const handle = await open(draft, 'r+');
  await writeAt(handle, numbered(page, page.readUInt32LE(18)), at).finally(() => handle.close());
}

function paginate(packet: Buffer, serial: number): Buffer[] {
  const sizes = [...Array(Math.floor(packet.length / FULL_SEGMENT)).fill(FULL_SEGMENT), packet.length % FULL_SEGMENT];
  const pages: Buffer[] = [];
  for (let at = 0; at < sizes.length; at += FULL_SEGMENT) {
    const segments = sizes.slice(at, at + FULL_SEGMENT);
    const header = Buffer.alloc(HEADER_BYTES);
    header.write('OggS');
    header.writeUInt8(at ? CONTINUED : 0, 5);
    // A page on which no packet ends has no position.
    header.writeBigInt64LE(at + FULL_SEGMENT < sizes.length ? -1n : 0n, 6);
    header.writeUInt32LE(serial, 14);
    header.writeUInt8(segments.length, 26);
    const body = packet.subarray(at * FULL_SEGMENT, (at + FULL_SEGMENT) * FULL_SEGMENT);
    pages.push(numbered(Buffer.concat([header, Buffer.from(segments), body]), 1 + pages.length));
  }
  return pages;
}

async function* renumbered(chunks: AsyncIterable<Buffer>, firstNumber: number): AsyncGenerator<Buffer> {
  let number = firstNumber;
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const data = Buffer.concat([rest, chunk]);
    noteSpentPacket(chunk.length);
    const read: ReadBytes = (offset, length) => data.subarray(offset, offset + length);
    let at = 0;
    for (let page = pageAt(read, at); page && page.end <= data.length; page = pageAt(read, at)) {
      const bytes = data.subarray(at, page.end);
      if (bytes.readUInt32LE(18) !== number) numbered(bytes, number);
      number++;
      at = page.end;
    }
    rest = data.subarray(at);
    yield data.subarray(0, at);
  }
  yield rest;
}

function numbered(page: Buffer, number: number): Buffer {
  page.writeUInt32LE(number, 18);
  page.writeInt32LE(0, 22);
  let crc = 0;
  for (let at = 0; at < page.length; at++)
    crc = (crc << 8) ^ (CRC_TABLE[(crc >>> 24) ^ (page[at] as number)] as number);
  page.writeInt32LE(crc, 22);
  return page;
}

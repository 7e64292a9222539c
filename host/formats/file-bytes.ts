import { closeSync, createReadStream, createWriteStream, fstatSync, openSync, readSync } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { writeAt } from '../system/write-at';

const WINDOW_BYTES = 4096;

export type ReadBytes = (offset: number, length: number) => Buffer;

/** Reads small pieces of a file, never the whole of it. */
export function reading<Value>(file: string, use: (read: ReadBytes, size: number) => Value): Value {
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

/** Puts `bytes` in place of the first `length` bytes of a file in the work folder. */
export async function replaceStart(draft: string, length: number, bytes: Buffer): Promise<void> {
  if (bytes.length !== length)
    return rewrite(draft, bytes, createReadStream(draft, { start: length, highWaterMark: 1 << 20 }));
  const handle = await open(draft, 'r+');
  await writeAt(handle, bytes, 0).finally(() => handle.close());
}

export async function rewrite(draft: string, start: Buffer, rest: AsyncIterable<Buffer>): Promise<void> {
  await pipeline(
    async function* () {
      yield start;
      yield* rest;
    },
    createWriteStream(`${draft}.copy`),
  );
  await rename(`${draft}.copy`, draft);
}

/** 32-bit numbers, the highest byte first. */
export function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, 4 * index);
  return bytes;
}

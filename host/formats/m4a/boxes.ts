import { type ReadBytes, words } from '../file-bytes';

export function box(type: string, ...content: Buffer[]): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type, 'latin1'), ...content]);
  bytes.writeUInt32BE(bytes.length);
  return bytes;
}

/** A 64-bit number, as two words. */
export function long(value: number): [number, number] {
  return [Math.floor(value / 2 ** 32), value % 2 ** 32];
}

export function handler(kind: string, maker = '\0\0\0\0'): Buffer {
  return box('hdlr', words(0, 0), Buffer.from(kind + maker, 'latin1'), Buffer.alloc(9));
}

export interface Box {
  type: string;
  start: number;
  /** Where its content starts. */
  inner: number;
  end: number;
}

export function* boxesIn(read: ReadBytes, from: number, to: number): Generator<Box> {
  for (let start = from; start + 8 <= to; ) {
    const header = read(start, 16);
    const stated = header.readUInt32BE(0);
    const size = stated === 1 ? Number(header.readBigUInt64BE(8)) : stated || to - start;
    if (size < 8) throw new Error('It is not an M4A file');
    yield { type: header.toString('latin1', 4, 8), start, inner: start + (stated === 1 ? 16 : 8), end: start + size };
    start += size;
  }
}

/** The boxes in a buffer, each whole and as its content. */
export function childrenOf(bytes: Buffer): { type: string; whole: Buffer; content: Buffer }[] {
  const boxes = boxesIn((offset, length) => bytes.subarray(offset, offset + length), 0, bytes.length);
  return [...boxes].map(({ type, start, inner, end }) => ({
    type,
    whole: bytes.subarray(start, end),
    content: bytes.subarray(inner, end),
  }));
}

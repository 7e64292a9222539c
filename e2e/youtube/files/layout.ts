import { type FileHandle, open } from 'node:fs/promises';

/** A cluster or a fragment. */
export interface Segment {
  /** Counted from 1. Number 0 is the header with the index. */
  number: number;
  start: number;
  /** Exclusive. */
  end: number;
  startMs: number;
  durationMs: number;
}

/** Where the parts of a media file lie. */
export interface Layout {
  size: number;
  /** Where the cues or the sidx box begin. */
  indexStart: number;
  /** Together they are the whole file. */
  segments: Segment[];
}

interface Marks {
  indexStart?: number;
  starts: { byte: number; ms: number }[];
}

const WEBM = { segment: 0x18538067, cues: 0x1c53bb6b, cluster: 0x1f43b675, timestamp: 0xe7 };
const known = new Map<string, Promise<Marks>>();

/** `seconds` is the listed length, at which the last segment ends. */
export async function layoutOf(file: string, isWebm: boolean, seconds: number): Promise<Layout> {
  const handle = await open(file);
  try {
    const { size, mtimeMs } = await handle.stat();
    const key = `${file} ${size} ${mtimeMs}`;
    const reading = known.get(key) ?? (isWebm ? webmMarks(handle, size) : mp4Marks(handle, size));
    known.set(key, reading);
    const { starts, indexStart = 1 } = await reading;
    const segments = starts.map(({ byte, ms }, at) => {
      const next = starts[at + 1] ?? { byte: size, ms: Math.max(ms + 1, Math.round(seconds * 1000)) };
      return { number: at + 1, start: byte, end: next.byte, startMs: ms, durationMs: next.ms - ms };
    });
    const header = { number: 0, start: 0, end: segments[0]?.start ?? size, startMs: 0, durationMs: 0 };
    return { size, indexStart, segments: [header, ...segments] };
  } finally {
    await handle.close();
  }
}

async function bytesAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  return (await handle.read(Buffer.alloc(length), 0, length, position)).buffer;
}

/** The head of an EBML element. The leading zeros of a first byte give the width of the id, and of the size. */
function elementIn(bytes: Buffer): { id: number; headLength: number; size: number } {
  const widthAt = (at: number): number => Math.min(8, Math.clz32(bytes.readUInt8(at)) - 23);
  const idLength = Math.min(4, widthAt(0));
  const sizeLength = widthAt(idLength);
  let size = bytes.readUInt8(idLength) & (0xff >> sizeLength);
  for (const byte of bytes.subarray(idLength + 1, idLength + sizeLength)) size = size * 256 + byte;
  return { id: bytes.readUIntBE(0, idLength), headLength: idLength + sizeLength, size };
}

async function webmMarks(handle: FileHandle, fileSize: number): Promise<Marks> {
  const marks: Marks = { starts: [] };
  for (let at = 0; at < fileSize; ) {
    const bytes = await bytesAt(handle, at, 40);
    const { id, headLength, size } = elementIn(bytes);
    if (id === WEBM.cues && marks.starts.length === 0) marks.indexStart = at;
    if (id === WEBM.cluster) {
      const time = elementIn(bytes.subarray(headLength));
      if (time.id !== WEBM.timestamp) throw new Error('A cluster does not begin with its time');
      marks.starts.push({ byte: at, ms: bytes.readUIntBE(headLength + time.headLength, time.size) });
    }
    at += headLength + (id === WEBM.segment ? 0 : size);
  }
  return marks;
}

async function mp4Marks(handle: FileHandle, fileSize: number): Promise<Marks> {
  for (let at = 0; at < fileSize; ) {
    const head = await bytesAt(handle, at, 8);
    const size = head.readUInt32BE(0);
    if (head.toString('latin1', 4) === 'sidx') return sidxMarks(await bytesAt(handle, at, size), at);
    at += size || fileSize;
  }
  throw new Error('An MP4 file has no sidx box');
}

/** ffmpeg writes version 1 of the box, with 64-bit times and offsets. */
function sidxMarks(box: Buffer, indexStart: number): Marks {
  const timescale = box.readUInt32BE(16);
  const starts: Marks['starts'] = [];
  let byte = indexStart + box.length + Number(box.readBigUInt64BE(28));
  let ticks = 0;
  for (let at = 40; at < box.length; at += 12) {
    starts.push({ byte, ms: Math.round((ticks * 1000) / timescale) });
    byte += box.readUInt32BE(at);
    ticks += box.readUInt32BE(at + 4);
  }
  return { indexStart, starts };
}

import { open } from 'node:fs/promises';
import type { Chapter } from '../../metadata/track-metadata';
import { writeAt } from '../../system/write-at';
import { type ReadBytes, reading } from '../file-bytes';
import { box, handler } from './boxes';

/** The `udta` box, for what the tag library cannot do: a first tag, chapters, and copying every tag. */

const MAX_CHAPTERS = 255;
const TICKS_PER_SECOND = 10_000_000;

interface Box {
  type: string;
  start: number;
  end: number;
}

function* boxesIn(read: ReadBytes, from: number, to: number): Generator<Box> {
  for (let start = from; start + 8 <= to; ) {
    const header = read(start, 16);
    const stated = header.readUInt32BE(0);
    const size = stated === 1 ? Number(header.readBigUInt64BE(8)) : stated || to - start;
    if (size < 8) throw new Error('It is not an M4A file');
    yield { type: header.toString('latin1', 4, 8), start, end: start + size };
    start += size;
  }
}

function readMovie(file: string): { start: number; isLast: boolean; userData: Buffer; others: Buffer[] } {
  return reading(file, (read, size) => {
    const movie = [...boxesIn(read, 0, size)].find(({ type }) => type === 'moov');
    if (!movie) throw new Error('It is not an M4A file');
    const children = [...boxesIn(read, movie.start + 8, movie.end)];
    const userData = children.find(({ type }) => type === 'udta');
    return {
      start: movie.start,
      isLast: movie.end === size,
      userData: userData ? read(userData.start + 8, userData.end - userData.start - 8) : Buffer.alloc(0),
      others: children.filter((child) => child !== userData).map(({ start, end }) => read(start, end - start)),
    };
  });
}

/** Whether the file reaches the end of its index. What a tag editor has put behind that does not matter. */
export function isComplete(file: string): boolean {
  return reading(file, (read, size) => {
    for (const { type, end } of boxesIn(read, 0, size)) if (type === 'moov') return end <= size;
    return false;
  });
}

/** Only for a file that we have just made: its `moov` box is last, so no audio moves. */
async function changeUserData(draft: string, change: (old: Buffer) => Buffer): Promise<void> {
  const { start, isLast, userData, others } = readMovie(draft);
  if (!isLast) throw new Error('The draft does not end with its index');
  const handle = await open(draft, 'r+');
  try {
    await handle.truncate(start);
    await writeAt(handle, box('moov', ...others, box('udta', change(userData))), start);
  } finally {
    await handle.close();
  }
}

/** The tag library fails to save a file that has no tag yet. */
export function addEmptyTag(draft: string): Promise<void> {
  return changeUserData(draft, () => box('meta', Buffer.alloc(4), handler('mdir', 'appl'), box('ilst')));
}

export function copyUserData(from: string, draft: string): Promise<void> {
  return changeUserData(draft, () => readMovie(from).userData);
}

/** Nero's chapter list, which ffmpeg and most desktop players read. */
export function addChapters(draft: string, chapters: Chapter[]): Promise<void> {
  const entries = chapters.slice(0, MAX_CHAPTERS).map(({ title, start }) => {
    const entry = Buffer.alloc(9 + 255);
    entry.writeBigUInt64BE(BigInt(Math.round(start * TICKS_PER_SECOND)));
    const length = entry.write(title, 9);
    entry.writeUInt8(length, 8);
    return entry.subarray(0, 9 + length);
  });
  const head = Buffer.of(1, 0, 0, 0, 0, 0, 0, 0, entries.length);
  return changeUserData(draft, (old) => Buffer.concat([old, box('chpl', head, ...entries)]));
}

import { createReadStream } from 'node:fs';
import { type ReadBytes, reading, rewrite } from '../file-bytes';
import { type Box, box, boxesIn, childrenOf } from './boxes';

/** The `udta` box, which holds every tag. It lies inside the index, the `moov` box. */

const PARENTS_OF_OFFSETS = ['trak', 'mdia', 'minf', 'stbl'];

function boxOf(read: ReadBytes, type: string, from: number, to: number): Box | undefined {
  for (const found of boxesIn(read, from, to)) if (found.type === type) return found;
  return undefined;
}

function indexOf(read: ReadBytes, size: number): Box {
  const index = boxOf(read, 'moov', 0, size);
  if (!index || index.end > size) throw new Error('It is not a whole M4A file');
  return index;
}

export function readUserData(file: string): Buffer {
  return reading(file, (read, size) => {
    const { inner, end } = indexOf(read, size);
    const found = boxOf(read, 'udta', inner, end);
    return found ? read(found.inner, found.end - found.inner) : Buffer.alloc(0);
  });
}

/** Whether the file reaches the end of its index and of its audio. What an editor has put behind them does not matter. */
export function isComplete(file: string): boolean {
  return reading(file, (read, size) => {
    const sought = new Set(['moov', 'mdat']);
    try {
      for (const { type, end } of boxesIn(read, 0, size))
        if (end <= size && sought.delete(type) && !sought.size) return true;
    } catch {
      // A box that makes no sense ends the file.
    }
    return false;
  });
}

/** A file's first tags also bring its index before the audio, so that it can be played from a pipe or a server. */
export async function replaceUserData(draft: string, userData: Buffer): Promise<void> {
  const { old, audioAt, children } = reading(draft, (read, size) => {
    const old = indexOf(read, size);
    const audioAt = boxOf(read, 'mdat', 0, size)?.start ?? old.start;
    return { old, audioAt, children: childrenOf(read(old.inner, old.end - old.inner)) };
  });
  const place = children.findIndex(({ type }) => type === 'udta');
  const wholes = children.map(({ whole }) => whole);
  const index = box(
    'moov',
    ...wholes.toSpliced(place < 0 ? wholes.length : place, place < 0 ? 0 : 1, box('udta', userData)),
  );
  const at = place < 0 ? Math.min(audioAt, old.start) : old.start;
  shiftOffsets(
    index.subarray(8),
    (offset) => (offset >= at ? index.length : 0) - (offset >= old.end ? old.end - old.start : 0),
  );

  const between = async function* (start: number, end: number): AsyncGenerator<Buffer> {
    if (start < end) yield* createReadStream(draft, { start, end: end - 1, highWaterMark: 1 << 20 });
  };
  const laidOut = async function* (): AsyncGenerator<Buffer> {
    yield* between(0, at);
    yield index;
    yield* between(at, old.start);
    yield* between(old.end, Infinity);
  };
  await rewrite(draft, Buffer.alloc(0), laidOut());
}

/** The index says where in the file each chunk of audio lies. */
function shiftOffsets(boxes: Buffer, shiftOf: (offset: number) => number): void {
  for (const { type, content } of childrenOf(boxes)) {
    if (PARENTS_OF_OFFSETS.includes(type)) shiftOffsets(content, shiftOf);
    if (type !== 'stco' && type !== 'co64') continue;
    const width = type === 'stco' ? 4 : 8;
    // Six bytes hold any offset.
    const used = Math.min(width, 6);
    for (let end = 8 + width; end <= content.length; end += width) {
      const offset = content.readUIntBE(end - used, used);
      content.writeUIntBE(offset + shiftOf(offset), end - used, used);
    }
  }
}

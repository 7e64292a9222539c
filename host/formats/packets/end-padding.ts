import { type ReadBytes, reading } from '../file-bytes';

/** How much of a WebM's last packet only fills it up. mediabunny does not read that. */

const IDS = { header: 0x1a45dfa3, segment: 0x18538067, cluster: 0x1f43b675, group: 0xa0, padding: 0x75a2 };
const BLOCK_IDS = [IDS.group, 0xa3];
/** No Opus packet is longer. */
const MAX_SECONDS = 0.12;

interface Element {
  id: number;
  bodyAt: number;
  /** Absent for one that was written as a stream, and goes on to the end. */
  size?: number;
}

/** In seconds. Zero for a file that states none, or is no WebM. */
export function endPaddingOf(file: string): number {
  return reading(file, (read) => {
    if (elementAt(read, 0)?.id !== IDS.header) return 0;
    const clusters = [...elementsFrom(read, 0, [IDS.segment])].filter(({ id }) => id === IDS.cluster);
    let nanoseconds = 0;
    for (const { id, bodyAt, size = 0 } of elementsFrom(read, clusters.at(-1)?.bodyAt ?? 0, [IDS.group])) {
      if (BLOCK_IDS.includes(id)) nanoseconds = 0;
      if (id === IDS.padding && size <= 8) nanoseconds = numberOf(read(bodyAt, size));
    }
    return nanoseconds / 1e9 <= MAX_SECONDS ? nanoseconds / 1e9 : 0;
  });
}

/** Each element in turn, and the children of those with these ids or without a size. */
function* elementsFrom(read: ReadBytes, start: number, entered: number[]): Generator<Element> {
  for (let element = elementAt(read, start); element; ) {
    yield element;
    element = elementAt(read, element.bodyAt + (entered.includes(element.id) ? 0 : (element.size ?? 0)));
  }
}

/** An id and a size each say their own length by their leading zero bits. */
function elementAt(read: ReadBytes, at: number): Element | undefined {
  const head = read(at, 12);
  const lengthAt = (offset: number): number => Math.clz32(head[offset] ?? 0) - 23;
  const idLength = lengthAt(0);
  const sizeLength = lengthAt(idLength);
  if (idLength > 4 || sizeLength > 8 || idLength + sizeLength > head.length) return undefined;
  const size = Buffer.from(head.subarray(idLength, idLength + sizeLength));
  const valueBits = 0xff >> sizeLength;
  size[0] = (size[0] ?? 0) & valueBits;
  const isUnknown = size.every((byte, index) => byte === (index === 0 ? valueBits : 0xff));
  const id = numberOf(head.subarray(0, idLength));
  return { id, bodyAt: at + idLength + sizeLength, size: isUnknown ? undefined : numberOf(size) };
}

function numberOf(bytes: Buffer): number {
  return bytes.reduce((number, byte) => number * 256 + byte, 0);
}

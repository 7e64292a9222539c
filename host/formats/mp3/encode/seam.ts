import { BITRATES, frameBytes, MAIN_DATA_OFFSET } from '../frames';

/** Frames that two neighbouring stripes both encode. */
export const OVERLAP_FRAMES = 40;
/** The later encoder needs these to forget what it heard before. */
const SETTLING_FRAMES = 10;
/** The earlier encoder's last frames already look ahead into unrelated audio. */
const LOOKAHEAD_FRAMES = 4;

export class NoSeam extends Error {}

/**
 * Joins two encodes whose last and first OVERLAP_FRAMES hold the same audio.
 * A frame may keep part of its data in the frames before it (the bit reservoir), so the join goes where
 * the earlier encode left enough room, and the later one's bytes are copied into that room.
 */
export function joinAtSeam(earlier: Buffer[], later: Buffer[]): { before: Buffer[]; after: Buffer[] } {
  const start = earlier.length - OVERLAP_FRAMES;
  // Where no frame has room as it is, the one before the seam is given a higher bitrate.
  for (const mayWiden of [false, true]) {
    for (let at = SETTLING_FRAMES; at < OVERLAP_FRAMES - LOOKAHEAD_FRAMES; at++) {
      const [last, dropped] = earlier.slice(start + at - 1, start + at + 1);
      const [replaced, first] = later.slice(at - 1, at + 1);
      if (!last || !dropped || !replaced || !first || closingWindows(last) !== closingWindows(replaced)) continue;
      const missing = reservoirBytes(first) - reservoirBytes(dropped);
      const roomy = missing <= 0 ? last : mayWiden && widen(last, missing);
      if (!roomy) continue;
      const before = [...earlier.slice(0, start + at - 1), roomy];
      copyReservoir(later.slice(0, at), before, reservoirBytes(first));
      return { before, after: later.slice(at) };
    }
  }
  throw new NoSeam('No frame in the overlap has room for a seam');
}

/** `main_data_begin`: how many of this frame's bytes lie in earlier frames. */
function reservoirBytes(frame: Buffer): number {
  return frame.readUInt16BE(4) >>> 7;
}

/** The block types of the last granule. Unless both encoders chose the same, the seam would click. */
function closingWindows(frame: Buffer): string {
  const types = [2, 3].map((granuleChannel) => {
    const bit = 32 + 20 + 59 * granuleChannel + 33;
    const switchedAndType = (frame.readUInt16BE(bit >>> 3) >>> (13 - (bit & 7))) & 7;
    return switchedAndType & 4 ? switchedAndType & 3 : 0;
  });
  return types.join();
}

function widen(frame: Buffer, extraBytes: number): Buffer | undefined {
  const index = BITRATES.findIndex((_, candidate) => frameBytes(candidate) >= frame.length + extraBytes);
  if (index < 0) return undefined;
  const wider = Buffer.alloc(frameBytes(index));
  frame.copy(wider);
  wider.writeUInt8((index << 4) | (frame.readUInt8(2) & 0x0d), 2);
  return wider;
}

function copyReservoir(from: Buffer[], into: Buffer[], bytes: number): void {
  const mainData = Buffer.concat(from.map((frame) => frame.subarray(MAIN_DATA_OFFSET)));
  let rest = mainData.subarray(mainData.length - bytes);
  for (const frame of into.toReversed()) {
    if (rest.length === 0) return;
    const count = Math.min(rest.length, frame.length - MAIN_DATA_OFFSET);
    rest.copy(frame, frame.length - count, rest.length - count);
    rest = rest.subarray(0, rest.length - count);
  }
}

const START = 0xffd8;
const END = 0xffd9;
/** Baseline, extended and progressive: the kinds that players decode. */
const FRAME_MARKERS = [0xffc0, 0xffc1, 0xffc2];
const FRAME_HEADER_BYTES = 9;
const MAX_SIDE = 4096;

/** Has a JPEG's beginning and end, and a size that a player can show. The pixels are not decoded. */
export function isWholeJpeg(bytes: Buffer): boolean {
  if (bytes.length < 4 || bytes.readUInt16BE(0) !== START || bytes.readUInt16BE(bytes.length - 2) !== END) return false;
  for (
    let at = 2;
    at + FRAME_HEADER_BYTES <= bytes.length && bytes[at] === 0xff;
    at += 2 + bytes.readUInt16BE(at + 2)
  ) {
    if (!FRAME_MARKERS.includes(bytes.readUInt16BE(at))) continue;
    return [bytes.readUInt16BE(at + 5), bytes.readUInt16BE(at + 7)].every((side) => side > 0 && side <= MAX_SIDE);
  }
  return false;
}

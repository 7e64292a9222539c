/** Tells copy protection from a media file's own header, whatever its listing said. */

/** Enough of a file's start to hold the description of its tracks. */
export const HEADER_BYTES = 16_384;

/** Segment, Tracks, TrackEntry, ContentEncodings and ContentEncoding, which lead to ContentEncryption. */
const WEBM_PARENTS = [0x18538067, 0x1654ae6b, 0xae, 0x6d80, 0x6240];
const WEBM_ENCRYPTION = 0x5035;
const WEBM_START = 0x1a45dfa3;
/** The boxes that lead to a sample entry, with the bytes before the first child of each. */
const MP4_PARENTS: Record<string, number> = { moov: 8, trak: 8, mdia: 8, minf: 8, stbl: 8, stsd: 16 };
const MP4_ENCRYPTION = ['pssh', 'enca', 'encv', 'drms'];

export function isEncrypted(header: Buffer): boolean {
  if (header.length < 8) return false;
  return header.readUInt32BE(0) === WEBM_START ? isEncryptedWebm(header) : isEncryptedMp4(header);
}

/** Steps into each parent, and over everything else. The leading zeros of a first byte give the width of an id or a size. */
function isEncryptedWebm(header: Buffer): boolean {
  const widthAt = (at: number): number => Math.clz32(header[at] ?? 0) - 23;
  for (let at = 0; at < header.length; ) {
    const sizeAt = at + widthAt(at);
    const bodyAt = sizeAt + widthAt(sizeAt);
    if (sizeAt - at > 4 || bodyAt > header.length) return false;
    const id = header.readUIntBE(at, sizeAt - at);
    if (id === WEBM_ENCRYPTION) return true;
    let size = header.readUInt8(sizeAt) & (0xff >> (bodyAt - sizeAt));
    for (const byte of header.subarray(sizeAt + 1, bodyAt)) size = size * 256 + byte;
    at = WEBM_PARENTS.includes(id) ? bodyAt : bodyAt + size;
  }
  return false;
}

function isEncryptedMp4(header: Buffer): boolean {
  for (let at = 0; at + 8 <= header.length; ) {
    const type = header.toString('latin1', at + 4, at + 8);
    if (MP4_ENCRYPTION.includes(type)) return true;
    at += MP4_PARENTS[type] ?? Math.max(8, header.readUInt32BE(at));
  }
  return false;
}

/** ID3v2 at the level of frames, so that a tag can be changed without losing frames that we do not know. */

import type { ReadBytes } from '../file-bytes';

export const HEADER_BYTES = 10;
const UNSYNCHRONISED = 2;
const STATES_LENGTH = 1;
const FRONT_COVER = 3;

export type Version = 2 | 3 | 4;

export interface Frame {
  id: string;
  flags: number;
  body: Buffer;
}

export interface Id3Tag {
  version: Version;
  frames: Frame[];
  /** What follows a frame that makes no sense. Another program may be able to read it. */
  unread?: Buffer;
}

const fromSyncsafe = (bytes: Buffer): number => bytes.reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
const toSyncsafe = (value: number): number[] => [21, 14, 7, 0].map((shift) => (value >>> shift) & 0x7f);
const resynchronise = (data: Buffer): Buffer =>
  Buffer.from(data.filter((byte, at) => byte !== 0 || data[at - 1] !== 0xff));

/** The bytes that the tag at the start of a file takes, or 0 without one. */
export function tagLength(header: Buffer): number {
  if (header.length < HEADER_BYTES || header.toString('latin1', 0, 3) !== 'ID3') return 0;
  const hasFooter = header[3] === 4 && header.readUInt8(5) & 0x10;
  return HEADER_BYTES + fromSyncsafe(header.subarray(6, 10)) + (hasFooter ? HEADER_BYTES : 0);
}

/** Frames over `maxFrameBytes`, unless they are text, are stepped over unread. */
export function parseTag(readFile: ReadBytes, maxFrameBytes = Infinity): Id3Tag | undefined {
  const header = readFile(0, HEADER_BYTES);
  const [, , , version, , flags = 0] = header;
  if (!tagLength(header) || (version !== 2 && version !== 3 && version !== 4)) return undefined;
  let end = HEADER_BYTES + fromSyncsafe(header.subarray(6, 10));
  let read = readFile;
  if (flags & 0x80 && version < 4) {
    const plain = Buffer.concat([header, resynchronise(readFile(HEADER_BYTES, end - HEADER_BYTES))]);
    read = (offset, length) => plain.subarray(offset, offset + length);
    end = plain.length;
  }
  const sizeOf = (bytes: Buffer): number =>
    version === 4 ? fromSyncsafe(bytes) : bytes.reduce((sum, byte) => sum * 256 + byte, 0);
  const [idBytes, headBytes] = version === 2 ? [3, 6] : [4, 10];
  const ofEveryFrame = version === 4 && flags & 0x80 ? UNSYNCHRONISED : 0;
  const frames: Frame[] = [];
  let at = HEADER_BYTES;
  if (flags & 0x40) at += sizeOf(read(at, 4)) + (version === 3 ? 4 : 0);
  while (at + headBytes <= end) {
    const head = read(at, headBytes);
    const id = head.toString('latin1', 0, idBytes);
    const size = sizeOf(head.subarray(idBytes, idBytes * 2));
    if (head.length < headBytes || !/^[A-Z0-9]+ ?$/.test(id) || at + headBytes + size > end) break;
    const frameFlags = version === 2 ? 0 : head.readUInt16BE(8) | ofEveryFrame;
    if (size <= maxFrameBytes || id.startsWith('T'))
      frames.push({ id, flags: frameFlags, body: read(at + headBytes, size) });
    at += headBytes + size;
  }
  const rest = maxFrameBytes === Infinity && at < end ? read(at, end - at) : undefined;
  return { version, frames, unread: rest?.some(Boolean) ? rest : undefined };
}

/** Pads to `length` if the frames leave room. */
export function serializeTag({ version, frames, unread }: Id3Tag, length = 0): Buffer {
  const parts = frames.flatMap(({ id, flags, body }) => {
    const plainSize = [24, 16, 8, 0].map((shift) => (body.length >>> shift) & 0xff);
    const rest =
      version === 2
        ? plainSize.slice(1)
        : [...(version === 4 ? toSyncsafe(body.length) : plainSize), flags >> 8, flags & 0xff];
    return [Buffer.from(id, 'latin1'), Buffer.from(rest), body];
  });
  if (unread) parts.push(unread);
  const size = Math.max(
    length - HEADER_BYTES,
    parts.reduce((sum, part) => sum + part.length, 0),
  );
  return Buffer.concat(
    [Buffer.from('ID3'), Buffer.from([version, 0, 0, ...toSyncsafe(size)]), ...parts],
    HEADER_BYTES + size,
  );
}

/** A frame's body as its kind defines it. */
export function contentOf({ flags, body }: Omit<Frame, 'id'>, version: Version): Buffer {
  const synced = version === 4 && flags & UNSYNCHRONISED ? resynchronise(body) : body;
  return version === 4 && flags & STATES_LENGTH ? synced.subarray(4) : synced;
}

/** The texts behind a byte that names their encoding. `skipped` bytes stand between the two. */
export function decodeTexts(content: Buffer, skipped = 0): string[] {
  const encoding = content[0];
  if (encoding !== 1 && encoding !== 2)
    return content.toString(encoding === 3 ? 'utf8' : 'latin1', 1 + skipped).split('\0');
  const bytes = content.subarray(1 + skipped);
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const isBigEndian = encoding === 2 || units.subarray(0, 2).equals(Buffer.from([0xfe, 0xff]));
  return (isBigEndian ? units.swap16() : units).toString('utf16le').replaceAll('\ufeff', '').split('\0');
}

export function encodeTexts(texts: string[], between = ''): Buffer {
  if (texts.every((text) => /^[ -~]*$/.test(text))) return Buffer.from(`\0${between}${texts.join('\0')}`, 'latin1');
  const units = Buffer.from(texts.map((text) => `\ufeff${text}`).join('\0'), 'utf16le');
  return Buffer.concat([Buffer.from(`\x01${between}`, 'latin1'), units]);
}

export interface Picture {
  type?: number;
  description?: string;
  image: Buffer;
}

/** A picture frame holds an encoding, the image's format, its type, a description and the image. */
export function decodePicture(content: Buffer, version: Version): Picture {
  const typeAt = version === 2 ? 4 : content.indexOf(0, 1) + 1;
  const unit = content[0] === 1 || content[0] === 2 ? 2 : 1;
  let at = typeAt + 1;
  while (at < content.length && content.subarray(at, at + unit).some(Boolean)) at += unit;
  const [description] = decodeTexts(content.subarray(0, at), typeAt);
  return { type: content[typeAt], description, image: content.subarray(at + unit) };
}

export function encodePicture(picture: Picture, imageType: 'png' | 'jpeg', version: Version): Buffer {
  const { image, type = FRONT_COVER, description = '' } = picture;
  const format = version === 2 ? { png: 'PNG', jpeg: 'JPG' }[imageType] : `image/${imageType}\0`;
  const head = encodeTexts([description], format + String.fromCharCode(type));
  return Buffer.concat([head, Buffer.alloc(head[0] === 0 ? 1 : 2), image]);
}

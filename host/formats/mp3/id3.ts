/** ID3v2 at the level of frames, so that a tag can be changed without losing frames that we do not know. */

import type { ReadBytes } from '../file-bytes';

export const HEADER_BYTES = 10;

export interface Frame {
  id: string;
  flags: number;
  body: Buffer;
}

export interface Tag {
  version: 2 | 3 | 4;
  frames: Frame[];
}

const V2_IDS: Record<string, string> = {
  TPE1: 'TP1',
  TPE2: 'TP2',
  TIT2: 'TT2',
  TALB: 'TAL',
  TYER: 'TYE',
  TRCK: 'TRK',
  TXXX: 'TXX',
  TCMP: 'TCP',
  USLT: 'ULT',
  APIC: 'PIC',
};
const idIn = ({ version }: Tag, id: string): string => (version === 2 ? (V2_IDS[id] ?? id) : id);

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

/** Frames larger than `maxFrameBytes` are stepped over unread. A damaged tag gives the frames before the damage. */
export function parseTag(readFile: ReadBytes, maxFrameBytes = Infinity): Tag | undefined {
  const header = readFile(0, HEADER_BYTES);
  const [, , , version, , flags = 0] = header;
  let end = tagLength(header);
  if (!end || (version !== 2 && version !== 3 && version !== 4)) return undefined;
  let read = readFile;
  if (flags & 0x80 && version < 4) {
    const plain = Buffer.concat([header, resynchronise(readFile(HEADER_BYTES, end - HEADER_BYTES))]);
    read = (offset, length) => plain.subarray(offset, offset + length);
    end = plain.length;
  }
  const sizeOf = (bytes: Buffer): number =>
    version === 4 ? fromSyncsafe(bytes) : bytes.reduce((sum, byte) => sum * 256 + byte, 0);
  const [idBytes, headBytes] = version === 2 ? [3, 6] : [4, 10];
  const frames: Frame[] = [];
  let at = HEADER_BYTES;
  if (flags & 0x40) at += sizeOf(read(at, 4)) + (version === 3 ? 4 : 0);
  while (at + headBytes <= end) {
    const head = read(at, headBytes);
    const id = head.toString('latin1', 0, idBytes);
    const size = sizeOf(head.subarray(idBytes, idBytes * 2));
    if (head.length < headBytes || !/^[A-Z0-9]+ ?$/.test(id) || at + headBytes + size > end) break;
    if (size <= maxFrameBytes)
      frames.push({ id, flags: version === 2 ? 0 : head.readUInt16BE(8), body: read(at + headBytes, size) });
    at += headBytes + size;
  }
  return { version, frames };
}

/** Pads to `length` if the frames leave room. */
export function serializeTag({ version, frames }: Tag, length = 0): Buffer {
  const parts = frames.flatMap(({ id, flags, body }) => {
    const plainSize = [24, 16, 8, 0].map((shift) => (body.length >>> shift) & 0xff);
    const rest =
      version === 2
        ? plainSize.slice(1)
        : [...(version === 4 ? toSyncsafe(body.length) : plainSize), flags >> 8, flags & 0xff];
    return [Buffer.from(id, 'latin1'), Buffer.from(rest), body];
  });
  const size = Math.max(
    length - HEADER_BYTES,
    parts.reduce((sum, part) => sum + part.length, 0),
  );
  return Buffer.concat(
    [Buffer.from('ID3'), Buffer.from([version, 0, 0, ...toSyncsafe(size)]), ...parts],
    HEADER_BYTES + size,
  );
}

function stringsOf({ version }: Tag, { flags, body }: Frame): string[] {
  const synced = version === 4 && flags & 2 ? resynchronise(body) : body;
  const data = version === 4 && flags & 1 ? synced.subarray(4) : synced;
  const [encoding] = data;
  const bytes = data.subarray(1);
  if (encoding !== 1 && encoding !== 2) return bytes.toString(encoding === 3 ? 'utf8' : 'latin1').split('\0');
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const isBigEndian = encoding === 2 || units.subarray(0, 2).equals(Buffer.from([0xfe, 0xff]));
  return (isBigEndian ? units.swap16() : units).toString('utf16le').replaceAll('\ufeff', '').split('\0');
}

export function textFrame(tag: Tag, id: string): string {
  const frame = tag.frames.find((candidate) => candidate.id === idIn(tag, id));
  return frame ? stringsOf(tag, frame).filter(Boolean).join(', ') : '';
}

/** The TXXX frames, by their upper-cased descriptions. */
export function userFrames(tag: Tag): Map<string, string[]> {
  const pairs = tag.frames.filter(({ id }) => id === idIn(tag, 'TXXX')).map((frame) => stringsOf(tag, frame));
  return new Map(pairs.map(([name = '', ...values]) => [name.toUpperCase(), values.filter(Boolean)]));
}

/** The words of a lyrics frame, which stand behind a language and a description. */
export function lyricsOf(tag: Tag): string | undefined {
  const frame = tag.frames.find(({ id }) => id === idIn(tag, 'USLT'));
  const body = frame && Buffer.concat([frame.body.subarray(0, 1), frame.body.subarray(4)]);
  return body && (stringsOf(tag, { ...frame, body })[1] || undefined);
}

/** The image of the first picture frame, found by its own signature. */
export function pictureOf(tag: Tag): Buffer | undefined {
  const body = tag.frames.find(({ id }) => id === idIn(tag, 'APIC'))?.body;
  const starts = ['ffd8ff', '89504e47'].map((signature) => body?.indexOf(signature, 0, 'hex') ?? -1);
  return body?.subarray(Math.min(...starts.filter((start) => start >= 0), body.length - 1));
}

/** Replaces every frame with one of these ids. Large frames go last, so that the others can be read quickly. */
export function withFrames(tag: Tag, ids: string[], added: Frame[]): Tag {
  const replaced = ids.map((id) => idIn(tag, id));
  const frames = [...tag.frames.filter(({ id }) => !replaced.includes(id)), ...added];
  const isText = ({ id }: Frame): boolean => id.startsWith('T');
  return { ...tag, frames: [...frames.filter(isText), ...frames.filter((frame) => !isText(frame))] };
}

/** An empty value removes a frame. */
export function withTextFrames(tag: Tag, values: Record<string, string>): Tag {
  const added = Object.entries(values).flatMap(([id, text]) => (text ? [textFrameOf(idIn(tag, id), [text])] : []));
  return withFrames(tag, Object.keys(values), added);
}

/** Sets TXXX frames; one without a value is removed. */
export function withUserFrames(tag: Tag, values: Record<string, string[]>): Tag {
  const id = idIn(tag, 'TXXX');
  const frames = tag.frames.filter(
    (frame) => frame.id !== id || !Object.hasOwn(values, stringsOf(tag, frame)[0]?.toUpperCase() ?? ''),
  );
  const added = Object.entries(values).flatMap(([name, texts]) =>
    texts.length ? [textFrameOf(id, [name, ...texts])] : [],
  );
  return withFrames({ ...tag, frames }, [], added);
}

function textFrameOf(id: string, texts: string[]): Frame {
  if (texts.every((text) => /^[ -~]*$/.test(text)))
    return { id, flags: 0, body: Buffer.from(`\0${texts.join('\0')}`, 'latin1') };
  const units = Buffer.from(texts.map((text) => `\ufeff${text}`).join('\0'), 'utf16le');
  return { id, flags: 0, body: Buffer.concat([Buffer.of(1), units]) };
}

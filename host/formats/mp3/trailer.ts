import type { ReadBytes } from '../file-bytes';
import { type Entry, entriesOf, type RawTag, type Slot, withEntries } from '../raw-tag';

/** The tags that editors put behind the audio: APE, Lyrics3 and ID3v1. We add none, and keep those that are there true. */

const MAX_BYTES = 4 << 20;
const V1_BYTES = 128;
const V1_WIDTHS = { mark: 3, title: 30, artist: 30, album: 30, year: 4, comment: 29, track: 1, genre: 1 };
const V1_NO_GENRE = 255;
const APE_FRAME_BYTES = 32;
type V1Name = keyof typeof V1_WIDTHS;

export const isOfTrailer = ({ key }: Entry): boolean => /^(v1|ape|trailer):/.test(key);

/** Its entries in the order of the file, and where it starts. */
export function readTrailer(read: ReadBytes, size: number): { start: number; entries: Entry[] } {
  const hasV1 = size >= V1_BYTES && read(size - V1_BYTES, 3).toString('latin1') === 'TAG';
  let start = hasV1 ? size - V1_BYTES : size;
  const entries = hasV1 ? v1Entries(read(start, V1_BYTES)) : [];
  for (let length = lengthBefore(read, start); length; length = lengthBefore(read, start)) {
    start -= length;
    const bytes = read(start, length);
    const items = entries.some(({ key }) => key === 'ape:footer') ? undefined : apeEntries(bytes);
    entries.unshift(...(items ?? [{ key: 'trailer:other', bytes }]));
  }
  return { start, entries };
}

/** The length of the tag that ends here, or 0. */
function lengthBefore(read: ReadBytes, end: number): number {
  const before = (length: number): Buffer => read(Math.max(0, end - length), Math.min(end, length));
  const last = before(APE_FRAME_BYTES);
  const text = last.toString('latin1');
  let length = 0;
  if (text.startsWith('APETAGEX') && last.length === APE_FRAME_BYTES)
    length = last.readUInt32LE(12) + (last.readInt32LE(20) < 0 ? APE_FRAME_BYTES : 0);
  else if (/\d{6}LYRICS200$/.test(text)) length = Number(text.slice(-15, -9)) + 15;
  else if (text.endsWith('LYRICSEND')) length = /LYRICSBEGIN.*/s.exec(before(5120).toString('latin1'))?.[0].length ?? 0;
  else if (before(227).toString('latin1', 0, 4) === 'TAG+') length = 227;
  return length <= Math.min(end, MAX_BYTES) ? length : 0;
}

function v1Entries(bytes: Buffer): Entry[] {
  let at = 0;
  return Object.entries(V1_WIDTHS).map(([name, width]) => {
    at += width;
    return { key: `v1:${name}`, bytes: bytes.subarray(at - width, at) };
  });
}

/** Undefined unless it is a sound APE tag. An item is its value's length, its flags, its name, a zero and its value. */
function apeEntries(bytes: Buffer): Entry[] | undefined {
  const footerAt = bytes.length - APE_FRAME_BYTES;
  if (footerAt < 0 || bytes.toString('latin1', footerAt, footerAt + 8) !== 'APETAGEX') return undefined;
  let at = bytes.readInt32LE(footerAt + 20) < 0 ? APE_FRAME_BYTES : 0;
  const entries: Entry[] = [{ key: 'ape:header', bytes: bytes.subarray(0, at) }];
  while (at < footerAt) {
    const valueAt = bytes.indexOf(0, at + 8) + 1;
    const end = valueAt + bytes.readUInt32LE(at);
    if (valueAt === 0 || end > footerAt) return undefined;
    const name = bytes.toString('latin1', at + 8, valueAt - 1).toUpperCase();
    entries.push({ key: `ape:${name}`, bytes: bytes.subarray(at, end) });
    at = end;
  }
  return [...entries, { key: 'ape:footer', bytes: bytes.subarray(footerAt) }];
}

export function serializeTrailer(tag: RawTag): Buffer {
  const blocks = entriesOf(tag, 'trailer:other', 'ape:footer').map(({ key, bytes }) =>
    key === 'ape:footer' ? apeTagOf(tag, bytes) : bytes,
  );
  const v1 = Object.entries(V1_WIDTHS).map(
    ([name, width]) => entriesOf(tag, `v1:${name}`)[0]?.bytes ?? Buffer.alloc(width),
  );
  return Buffer.concat([...blocks, ...(entriesOf(tag, 'v1:mark').length ? v1 : [])]);
}

function apeTagOf(tag: RawTag, footer: Buffer): Buffer {
  const items = tag.entries.filter(({ key }) => key.startsWith('ape:') && !/^ape:(header|footer)$/.test(key));
  const content = Buffer.concat(items.map(({ bytes }) => bytes));
  const counted = (frame: Buffer = Buffer.alloc(0)): Buffer => {
    const copy = Buffer.from(frame);
    if (copy.length === 0) return copy;
    copy.writeUInt32LE(content.length + APE_FRAME_BYTES, 12);
    copy.writeUInt32LE(items.length, 16);
    return copy;
  };
  return Buffer.concat([counted(entriesOf(tag, 'ape:header')[0]?.bytes), content, counted(footer)]);
}

export function v1Text(tag: RawTag, name: V1Name): string {
  return (entriesOf(tag, `v1:${name}`)[0]?.bytes.toString('latin1') ?? '').replace(/\0.*/s, '').trim();
}

/** A slot whose changes also reach these items of the trailer. */
export function mirrored(slot: Slot, apeName: string, v1Name?: V1Name): Slot {
  const [apeKey, v1Key] = [`ape:${apeName.toUpperCase()}`, `v1:${v1Name}`];
  return {
    ...slot,
    mirrorKeys: [apeKey, v1Key],
    readMirrors(tag) {
      if (!tag.entries.some(({ key }) => key === apeKey || key === v1Key)) return [];
      const stated = slot.read(tag).join('/');
      const ape = entriesOf(tag, apeKey).map(({ bytes }) => bytes.toString('utf8', bytes.indexOf(0, 8) + 1));
      // ID3v1 is cut short, has no fixed code page, and holds track and genre as numbers.
      const isComparable = v1Name && v1Name !== 'track' && v1Name !== 'genre' && /^[ -~]*$/.test(stated);
      const texts = [...ape.map((text) => text.replaceAll('\0', '/')), isComparable ? v1Text(tag, v1Name) : ''];
      return texts.filter((text) => !stated.startsWith(text));
    },
    write(tag, stated) {
      const texts = stated as string[];
      let changed = slot.write(tag, stated);
      if (entriesOf(tag, apeKey).length)
        changed = withEntries(changed, [apeKey], texts.length ? [{ key: apeKey, bytes: apeItem(apeName, texts) }] : []);
      // The first ID3v1 had no track, and a longer comment in its place.
      const isOfComment = v1Name === 'track' && entriesOf(tag, 'v1:comment')[0]?.bytes.at(-1) !== 0;
      if (v1Name && entriesOf(tag, v1Key).length && !isOfComment)
        changed = withEntries(changed, [v1Key], [{ key: v1Key, bytes: v1Bytes(v1Name, texts.join('/')) }]);
      return changed;
    },
  };
}

function apeItem(name: string, texts: string[]): Buffer {
  const value = Buffer.from(texts.join('\0'));
  const head = Buffer.alloc(8);
  head.writeUInt32LE(value.length);
  return Buffer.concat([head, Buffer.from(`${name}\0`), value]);
}

function v1Bytes(name: V1Name, text: string): Buffer {
  if (name === 'genre') return Buffer.of(V1_NO_GENRE);
  if (name === 'track') return Buffer.of(Number.parseInt(text, 10) < 256 ? Number.parseInt(text, 10) : 0);
  return Buffer.concat([Buffer.from(text.replace(/[^ -\xff]/gu, '?'), 'latin1')], V1_WIDTHS[name]);
}

import { COVER, coverAmong, type Entry, entriesOf, type RawTag } from '../raw-tag';

/** The comment packet as the entries of a raw tag. A key is the comment's name in upper case. */

const MAGIC = 'OpusTags';
export const PICTURE = 'METADATA_BLOCK_PICTURE';
/** No comment's name holds an equals sign. */
const [VENDOR, PADDING] = ['=vendor', '=padding'];

/** A packet that is cut short gives the comments that it holds whole. `lacks` then says what is missing. */
export function parseComments(packet: Buffer): { tag: RawTag; lacks?: 'picture' | 'more' } {
  if (packet.toString('latin1', 0, MAGIC.length) !== MAGIC) throw new Error('It is not an Opus file');
  let at = MAGIC.length + 4 + packet.readUInt32LE(MAGIC.length);
  const entries: Entry[] = [{ key: VENDOR, bytes: packet.subarray(MAGIC.length + 4, at) }];
  const tag = { dialect: 'Vorbis', entries };
  let left = packet.readUInt32LE(at);
  for (at += 4; left > 0; left--) {
    const end = at + 4 <= packet.length ? at + 4 + packet.readUInt32LE(at) : Infinity;
    const bytes = packet.subarray(at + 4, Math.min(end, packet.length));
    const key = bytes.toString('latin1', 0, Math.max(0, bytes.indexOf('='))).toUpperCase();
    if (end > packet.length) return { tag, lacks: left === 1 && key === PICTURE ? 'picture' : 'more' };
    entries.push({ key, bytes });
    at = end;
  }
  const cover = entries[coverAmong(entries.map(pictureTypeOf))];
  if (cover) cover.key = COVER;
  entries.unshift({ key: PADDING, bytes: packet.subarray(at) });
  return { tag };
}

export function serializeComments(tag: RawTag): Buffer {
  const only = (key: string): Buffer => entriesOf(tag, key)[0]?.bytes ?? Buffer.alloc(0);
  const sized = (bytes: Buffer): Buffer[] => [littleWord(bytes.length), bytes];
  const comments = tag.entries.filter(({ key }) => key !== VENDOR && key !== PADDING);
  const list = [littleWord(comments.length), ...comments.flatMap(({ bytes }) => sized(bytes))];
  return Buffer.concat([Buffer.from(MAGIC), ...sized(only(VENDOR)), ...list, only(PADDING)]);
}

export function textOf({ bytes }: Entry): string {
  return bytes.toString('utf8', bytes.indexOf('=') + 1);
}

/** FLAC's picture block, in base64, begins with the type. */
function pictureTypeOf({ key, bytes }: Entry): number | undefined {
  if (key !== PICTURE) return undefined;
  return Buffer.from(bytes.toString('latin1', PICTURE.length + 1, PICTURE.length + 9), 'base64')[3];
}

function littleWord(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

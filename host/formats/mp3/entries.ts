import { COVER, coverAmong, type Entry, type RawTag } from '../raw-tag';
import { contentOf, decodePicture, decodeTexts, type Frame, type Id3Tag, type Version } from './id3';

/** ID3 frames as the entries of a raw tag. A key is the frame's id as version 2.3 has it, or `TXXX:NAME`. */

const UNREAD = 'unread';
const V2_IDS: Record<string, string> = {
  TPE1: 'TP1',
  TPE2: 'TP2',
  TIT2: 'TT2',
  TALB: 'TAL',
  TYER: 'TYE',
  TDAT: 'TDA',
  TIME: 'TIM',
  TRCK: 'TRK',
  TPOS: 'TPA',
  TCON: 'TCO',
  TXXX: 'TXX',
  TCMP: 'TCP',
  USLT: 'ULT',
  APIC: 'PIC',
  COMM: 'COM',
  WOAS: 'WAS',
};
const LATER_IDS = new Map(Object.entries(V2_IDS).map(([later, old]) => [old, later]));

export const versionOf = ({ dialect }: Pick<RawTag, 'dialect'>): Version => Number(dialect.at(-1)) as Version;

/** The id in four bytes, the flags in two, and the body. */
function entryOf(key: string, { id, flags, body }: Frame): Entry {
  const bytes = Buffer.allocUnsafe(6 + body.length);
  bytes.write(id.padEnd(4, '\0'), 'latin1');
  bytes.writeUInt16BE(flags, 4);
  bytes.set(body, 6);
  return { key, bytes };
}

function frameOf({ bytes }: Entry): Frame {
  return {
    id: bytes.toString('latin1', 0, 4).replace('\0', ''),
    flags: bytes.readUInt16BE(4),
    body: bytes.subarray(6),
  };
}

export function newEntry(tag: RawTag, key: string, id: string, body: Buffer): Entry {
  return entryOf(key, { id: versionOf(tag) === 2 ? (V2_IDS[id] ?? id) : id, flags: 0, body });
}

export function contentIn(tag: RawTag, { bytes }: Entry): Buffer {
  return contentOf({ flags: bytes.readUInt16BE(4), body: bytes.subarray(6) }, versionOf(tag));
}

export function rawTagOf({ version, frames, unread }: Id3Tag): RawTag {
  const ids = frames.map(({ id }) => LATER_IDS.get(id) ?? id);
  const cover = coverAmong(
    frames.map((frame, at) =>
      ids[at] === 'APIC' ? decodePicture(contentOf(frame, version), version).type : undefined,
    ),
  );
  const entries = frames.map((frame, at) => {
    if (ids[at] === 'TXXX') return entryOf(`TXXX:${decodeTexts(contentOf(frame, version))[0]?.toUpperCase()}`, frame);
    return entryOf(at === cover ? COVER : (ids[at] as string), frame);
  });
  return { dialect: `ID3v2.${version}`, entries: unread ? [...entries, { key: UNREAD, bytes: unread }] : entries };
}

/** `tag` holds no entries of the trailer. */
export function id3TagOf(tag: RawTag): Id3Tag {
  const frames = tag.entries.filter(({ key }) => key !== UNREAD).map(frameOf);
  return { version: versionOf(tag), frames, unread: tag.entries.find(({ key }) => key === UNREAD)?.bytes };
}

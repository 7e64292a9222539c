import type { Chapter } from '../../metadata/track-metadata';
import type { FileTags, TagChange } from '../audio-format';
import { replayGainTags } from '../gain-tags';

/** Names are in upper case, and may repeat. */
export type Comments = [name: string, value: string][];

const MAGIC = 'OpusTags';
const PICTURE = 'METADATA_BLOCK_PICTURE';
const FRONT_COVER = 3;
/** R128 aims 5 dB below ReplayGain. */
const R128_OFFSET_DB = -5;
const PLAIN_FIELDS = {
  title: 'TITLE',
  artist: 'ARTIST',
  album: 'ALBUM',
  albumArtist: 'ALBUMARTIST',
  year: 'DATE',
  track: 'TRACKNUMBER',
  trackCount: 'TRACKTOTAL',
  link: 'WEBSITE',
  lyrics: 'LYRICS',
} as const;

/** A packet that is cut short gives the comments that it holds whole, and says so. */
export function parseComments(packet: Buffer): { comments: Comments; cutAt?: string } {
  if (packet.toString('latin1', 0, MAGIC.length) !== MAGIC) throw new Error('It is not an Opus file');
  const comments: Comments = [];
  let at = MAGIC.length + 4 + packet.readUInt32LE(MAGIC.length) + 4;
  for (let left = packet.readUInt32LE(at - 4); left > 0; left--) {
    const end = at + 4 <= packet.length ? at + 4 + packet.readUInt32LE(at) : Infinity;
    const [, name = '', value = ''] =
      /^([^=]*)=(.*)$/s.exec(packet.toString('utf8', at + 4, Math.min(end, packet.length))) ?? [];
    if (end > packet.length) return { comments, cutAt: left === 1 ? name.toUpperCase() : '' };
    comments.push([name.toUpperCase(), value]);
    at = end;
  }
  return { comments };
}

/** Whether all that is missing is the cover, which we write last. */
export function lacksOnlyCover(cutAt: string | undefined): boolean {
  return cutAt === undefined || cutAt === PICTURE;
}

export function serializeComments(comments: Comments): Buffer {
  const sized = (text: string): Buffer[] => [uint32(Buffer.byteLength(text), 'LE'), Buffer.from(text)];
  const ordered = comments.toSorted(([a], [b]) => Number(a === PICTURE) - Number(b === PICTURE));
  const fields = ordered.flatMap(([name, value]) => sized(`${name}=${value}`));
  return Buffer.concat([Buffer.from(MAGIC), ...sized('Tunekeep'), uint32(comments.length, 'LE'), ...fields]);
}

export function tagsOf(comments: Comments): FileTags {
  const all = (wanted: string): string[] => comments.flatMap(([name, value]) => (name === wanted ? [value] : []));
  const numberIn = (name: string): number | undefined => Number.parseInt(all(name)[0] ?? '', 10) || undefined;
  const [picture] = all(PICTURE);
  return {
    artist: all('ARTIST').join(', '),
    artists: all('ARTISTS'),
    title: all('TITLE').join(', '),
    album: all('ALBUM').join(', '),
    albumArtist: all('ALBUMARTIST').join(', '),
    year: numberIn('DATE'),
    track: numberIn('TRACKNUMBER'),
    trackCount: numberIn('TRACKTOTAL'),
    isCompilation: all('COMPILATION')[0] === '1' || undefined,
    lyrics: all('LYRICS')[0],
    cover: picture ? imageIn(Buffer.from(picture, 'base64')) : undefined,
    custom: Object.fromEntries(comments),
  };
}

export function changedComments(comments: Comments, change: TagChange): Comments {
  const values: Record<string, string | string[] | undefined> = { ...change.custom };
  for (const [field, name] of Object.entries(PLAIN_FIELDS))
    if (field in change) values[name] = change[field as keyof typeof PLAIN_FIELDS]?.toString();
  if (change.artists) values.ARTISTS = change.artists.length > 1 ? change.artists : undefined;
  if ('isCompilation' in change) values.COMPILATION = change.isCompilation ? '1' : undefined;
  if ('cover' in change) {
    // The cover is the first picture. Any others are the user's.
    const others = comments.flatMap(([name, value]) => (name === PICTURE ? [value] : [])).slice(1);
    values[PICTURE] = [...(change.cover ? [pictureBlock(change.cover).toString('base64')] : []), ...others];
  }
  if (change.chapters) Object.assign(values, chapterComments(change.chapters));
  if (change.replayGain) {
    const { gainDb } = change.replayGain;
    // The standard asks for R128, and some media servers read only ReplayGain.
    Object.assign(values, replayGainTags(change.replayGain));
    values.R128_TRACK_GAIN = gainDb === undefined ? undefined : String(Math.round((gainDb + R128_OFFSET_DB) * 256));
  }
  const added = Object.entries(values).flatMap(([name, value]) =>
    [value || []].flat().map((text): Comments[0] => [name, text]),
  );
  return [...comments.filter(([name]) => !Object.hasOwn(values, name)), ...added];
}

function chapterComments(chapters: Chapter[]): Record<string, string> {
  const entries = chapters.slice(0, 999).flatMap(({ title, start }, index) => {
    const name = `CHAPTER${String(index + 1).padStart(3, '0')}`;
    const hours = String(Math.floor(start / 3600)).padStart(2, '0');
    return [
      [name, hours + new Date(Math.round(start * 1000)).toISOString().slice(13, 23)],
      [`${name}NAME`, title],
    ];
  });
  return Object.fromEntries(entries);
}

/** FLAC's picture block. Size and depth may be left at zero. */
function pictureBlock(jpeg: Buffer): Buffer {
  const type = 'image/jpeg';
  const numbers = [0, 0, 0, 0, 0, jpeg.length].map((value) => uint32(value, 'BE'));
  return Buffer.concat([uint32(FRONT_COVER, 'BE'), uint32(type.length, 'BE'), Buffer.from(type), ...numbers, jpeg]);
}

function imageIn(block: Buffer): Buffer {
  const descriptionAt = 8 + block.readUInt32BE(4);
  return block.subarray(descriptionAt + 4 + block.readUInt32BE(descriptionAt) + 20);
}

function uint32(value: number, order: 'LE' | 'BE'): Buffer {
  const bytes = Buffer.alloc(4);
  bytes[`writeUInt32${order}`](value);
  return bytes;
}

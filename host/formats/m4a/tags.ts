import { type Chapter, UNKNOWN_ALBUM } from '../../metadata/track-metadata';
import { words } from '../file-bytes';
import { replayGainTags } from '../gain-tags';
import { genreNamed } from '../numbered-genres';
import { COVER, entriesOf, halfOf, imageTypeOf, type Slot, type TagCodec, withEntries } from '../raw-tag';
import { box } from './boxes';
import { ITUNES, parseUserData, serializeUserData, valuesOf } from './items';
import { writeLabel } from './label';
import { readUserData, replaceUserData } from './user-data';

const MAX_CHAPTERS = 255;
const TICKS_PER_SECOND = 10_000_000;
const DATA_TYPES = { implied: 0, text: 1, jpeg: 13, png: 14, integer: 21 };

/** How one value of an item is stored. */
interface Coding {
  decode(value: Buffer): string | Buffer;
  encode(stated: string | Buffer): Buffer;
}

const data = (type: keyof typeof DATA_TYPES, value: Buffer): Buffer => box('data', words(DATA_TYPES[type], 0), value);

const TEXT: Coding = { decode: String, encode: (text) => data('text', Buffer.from(text)) };
const FLAG: Coding = {
  decode: (value) => (value.some(Boolean) ? '1' : ''),
  encode: () => data('integer', Buffer.of(1)),
};
const IMAGE: Coding = {
  decode: (value) => value,
  encode: (image) => data(imageTypeOf(image as Buffer), image as Buffer),
};

/** A number and its total, in 16 bits each, behind two empty bytes. */
function pairOf(length: number): Coding {
  return {
    decode: (value) => (value.length < 6 ? '' : [2, 4].map((at) => value.readUInt16BE(at) || '').join('/')),
    encode(text) {
      const value = Buffer.alloc(length);
      for (const [at, half] of String(text).split('/', 2).entries())
        value.writeUInt16BE(Number(half) & 0xffff, 2 + 2 * at);
      return data('implied', value);
    },
  };
}

function item(type: string, coding = TEXT, key = type, ...lead: Buffer[]): Slot {
  return {
    keys: [key],
    read: (tag) => entriesOf(tag, key).flatMap(valuesOf).map(coding.decode).filter(Boolean) as string[],
    write: (tag, stated) =>
      withEntries(tag, [key], stated.length ? [{ key, bytes: box(type, ...lead, ...stated.map(coding.encode)) }] : []),
  };
}

/** Players look for ReplayGain under names in lower case. */
function custom(name: string): Slot {
  const written = name.startsWith('REPLAYGAIN') ? name.toLowerCase() : name;
  const lead = [box('mean', words(0), Buffer.from(ITUNES)), box('name', words(0), Buffer.from(written))];
  return item('----', TEXT, `----:${name}`, ...lead);
}

const NAMED_GENRE = item('©gen');

/** iTunes writes a well-known genre as its number, from 1, in an item of its own. */
const genre: Slot = {
  keys: ['©gen', 'gnre'],
  read(tag) {
    const named = NAMED_GENRE.read(tag);
    const numbers = entriesOf(tag, 'gnre')
      .flatMap(valuesOf)
      .map((value) => (value.length === 2 ? value.readUInt16BE() : 0));
    return named.length ? named : numbers.filter(Boolean).map((number) => genreNamed(String(number - 1)));
  },
  write: (tag, stated) => NAMED_GENRE.write(withEntries(tag, ['gnre'], []), stated),
};

const [ALBUM, RELEASED, RECORDED] = [item('©alb'), item('©day'), custom('DATE')];

/** Navidrome takes ©day for the album's date, and would make an album of each year of the catch-all. */
const year: Slot = {
  keys: [...RELEASED.keys, ...RECORDED.keys],
  read: (tag) => (RELEASED.read(tag).length > 0 ? RELEASED : RECORDED).read(tag),
  copy: (from, to) => withEntries(to, year.keys, entriesOf(from, ...year.keys)),
  isMisplaced: (tag, album) => (album === UNKNOWN_ALBUM ? RELEASED : RECORDED).read(tag).length > 0,
  write(tag, stated) {
    const [used, unused] = ALBUM.read(tag)[0] === UNKNOWN_ALBUM ? [RECORDED, RELEASED] : [RELEASED, RECORDED];
    return used.write(unused.write(tag, []), stated);
  },
};

const trackPair = item('trkn', pairOf(8));
const discPair = item('disk', pairOf(6));

export const mp4Items: TagCodec = {
  slots: {
    artist: item('©ART'),
    artists: custom('ARTISTS'),
    title: item('©nam'),
    album: ALBUM,
    albumArtist: item('aART'),
    albumArtists: custom('ALBUMARTISTS'),
    isCompilation: item('cpil', FLAG),
    year,
    track: halfOf(trackPair, 'number'),
    trackCount: halfOf(trackPair, 'total'),
    disc: halfOf(discPair, 'number'),
    discCount: halfOf(discPair, 'total'),
    genre,
    cover: item('covr', IMAGE, COVER),
    lyrics: item('©lyr'),
  },
  customSlot: custom,
  ownKeys: /^(udta:(chpl|$)|meta:|----:(TUNEKEEP|REPLAYGAIN_TRACK)_)/,
  customNames: ({ entries }) =>
    entries.flatMap(({ key }) => (key.startsWith('----:') && !year.keys.includes(key) ? [key.slice(5)] : [])),
  links: (tag) => [item('purl'), item('©cmt'), custom('PURL')].flatMap((slot) => slot.read(tag) as string[]),
  gainTags: replayGainTags,
  withExtras: (tag, { chapters }) =>
    chapters?.length ? withEntries(tag, ['udta:chpl'], [{ key: 'udta:chpl', bytes: chapterList(chapters) }]) : tag,
  readRaw: (file) => parseUserData(readUserData(file)),

  async writeRaw(draft, tag) {
    await replaceUserData(draft, serializeUserData(tag));
    await writeLabel(draft, String(custom('TUNEKEEP_VIDEO_ID').read(tag)[0]));
  },
};

/** Nero's chapter list, which ffmpeg and most desktop players read. */
function chapterList(chapters: Chapter[]): Buffer {
  const entries = chapters.slice(0, MAX_CHAPTERS).map(({ title, start }) => {
    const entry = Buffer.alloc(9 + 255);
    entry.writeBigUInt64BE(BigInt(Math.round(start * TICKS_PER_SECOND)));
    const length = entry.write(title, 9);
    entry.writeUInt8(length, 8);
    return entry.subarray(0, 9 + length);
  });
  return box('chpl', Buffer.of(1, 0, 0, 0, 0, 0, 0, 0, entries.length), ...entries);
}

import type { Chapter } from '../../metadata/track-metadata';
import { words } from '../file-bytes';
import { replayGainTags } from '../gain-tags';
import { COVER, entriesOf, imageTypeOf, type RawTag, type Slot, type TagCodec, withEntries } from '../raw-tag';
import { PICTURE, parseComments, serializeComments, textOf } from './comments';
import { readComment, replaceComment } from './ogg';

/** Usually holds everything but the cover. */
const QUICK_BYTES = 8192;
const FRONT_COVER = 3;
/** What tag editors call ID3's frame for the audio's source. */
const SOURCE = 'WWWAUDIOSOURCE';
/** R128 aims 5 dB below ReplayGain. */
const R128_OFFSET_DB = -5;

/** Comments of this name. Some editors use another, which is read too. */
function comments(name: string, ...otherNames: string[]): Slot {
  const keys = [name, ...otherNames];
  return {
    keys,
    read: (tag) => [...new Set(entriesOf(tag, ...keys).map(textOf))].filter(Boolean),
    write: (tag, stated) =>
      withEntries(
        tag,
        keys,
        stated.map((text) => ({ key: name, bytes: Buffer.from(`${name}=${text}`) })),
      ),
  };
}

/** A number, which some editors write with its total, as `3/12`. That total stays. */
function numbered(name: string): Slot {
  const slot = comments(name);
  return {
    ...slot,
    write(tag, stated) {
      const total = /\/.*/.exec(String(slot.read(tag)[0]))?.[0] ?? '';
      return slot.write(
        tag,
        stated.map((text) => (text.includes('/') ? String(text) : text + total)),
      );
    },
  };
}

const cover: Slot = {
  keys: [COVER],
  read(tag) {
    const [entry] = entriesOf(tag, COVER);
    return entry ? [imageIn(Buffer.from(textOf(entry), 'base64'))] : [];
  },
  write(tag, [image]) {
    const text = Buffer.isBuffer(image) && `${PICTURE}=${pictureBlock(image).toString('base64')}`;
    return withEntries(tag, [COVER], text ? [{ key: COVER, bytes: Buffer.from(text) }] : []);
  },
};

export const vorbisComments: TagCodec = {
  slots: {
    artist: comments('ARTIST'),
    artists: comments('ARTISTS'),
    title: comments('TITLE'),
    album: comments('ALBUM'),
    albumArtist: comments('ALBUMARTIST', 'ALBUM ARTIST'),
    albumArtists: comments('ALBUMARTISTS'),
    isCompilation: comments('COMPILATION'),
    year: comments('DATE', 'YEAR'),
    track: numbered('TRACKNUMBER'),
    trackCount: comments('TRACKTOTAL', 'TOTALTRACKS'),
    disc: numbered('DISCNUMBER'),
    discCount: comments('DISCTOTAL', 'TOTALDISCS'),
    genre: comments('GENRE'),
    cover,
    lyrics: comments('LYRICS', 'UNSYNCEDLYRICS'),
  },
  customSlot: (name) => comments(name),
  ownKeys: /^(=|WEBSITE|WWWAUDIOSOURCE|CHAPTER\d|(TUNEKEEP|REPLAYGAIN_TRACK|R128_TRACK)_)/,
  customNames: ({ entries }) =>
    entries.map(({ key }) => key).filter((key) => /^((TUNEKEEP|REPLAYGAIN|R128)_|WEBSITE$|WWWAUDIOSOURCE$)/.test(key)),
  links: (tag) => comments('PURL', 'COMMENT', 'WEBSITE', SOURCE).read(tag) as string[],

  /** Release 1.1.0 put the link in WEBSITE, which Picard takes for the artist's site. */
  movedTags(tag, link) {
    const isOurs = comments('WEBSITE').read(tag).join() === link;
    return isOurs ? { WEBSITE: undefined, [SOURCE]: link } : {};
  },

  /** The standard asks for R128, and some media servers read only ReplayGain. */
  gainTags: (gain) => ({
    ...replayGainTags(gain),
    R128_TRACK_GAIN: gain.gainDb === undefined ? undefined : String(Math.round((gain.gainDb + R128_OFFSET_DB) * 256)),
  }),

  withExtras(tag, { link, chapters = [] }) {
    const added = [...(link ? [[SOURCE, link]] : []), ...chapterComments(chapters)] as [string, string][];
    return added.reduce((changed, [name, text]) => comments(name).write(changed, [text]), tag);
  },

  readRaw,
  writeRaw: (draft, tag) => replaceComment(draft, serializeComments(tag)),
};

function readRaw(file: string, isWhole: boolean): RawTag {
  const quick = isWhole ? undefined : parseComments(readComment(file, QUICK_BYTES));
  if (quick && quick.lacks !== 'more') return quick.tag;
  const { tag, lacks } = parseComments(readComment(file));
  if (lacks && isWhole) throw new Error('Its tags are cut short, or too large');
  return tag;
}

function chapterComments(chapters: Chapter[]): string[][] {
  return chapters.slice(0, 999).flatMap(({ title, start }, index) => {
    const name = `CHAPTER${String(index + 1).padStart(3, '0')}`;
    const hours = String(Math.floor(start / 3600)).padStart(2, '0');
    return [
      [name, hours + new Date(Math.round(start * 1000)).toISOString().slice(13, 23)],
      [`${name}NAME`, title],
    ];
  });
}

/** FLAC's picture block. Size and depth may be left at zero. */
function pictureBlock(image: Buffer): Buffer {
  const type = Buffer.from(`image/${imageTypeOf(image)}`);
  return Buffer.concat([words(FRONT_COVER, type.length), type, words(0, 0, 0, 0, 0, image.length), image]);
}

/** A block that makes no sense counts as the image, so that it is never taken for ours. */
function imageIn(block: Buffer): Buffer {
  const wordAt = (at: number): number => (at + 4 <= block.length ? block.readUInt32BE(at) : block.length);
  const descriptionAt = 8 + wordAt(4);
  const imageAt = descriptionAt + 4 + wordAt(descriptionAt) + 20;
  return imageAt < block.length ? block.subarray(imageAt) : block;
}

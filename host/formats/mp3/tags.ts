import type NodeID3 from 'node-id3';
import type { Chapter, TrackMetadata } from '../../metadata/track-metadata';
import { replayGainTags } from '../gain-tags';
import { genreNamed } from '../numbered-genres';
import { COVER, entriesOf, halfOf, imageTypeOf, type RawTag, type Slot, type TagCodec, withEntries } from '../raw-tag';
import { contentIn, newEntry, rawTagOf, versionOf } from './entries';
import { readRawTag, writeRawTag } from './file';
import { decodePicture, decodeTexts, encodePicture, encodeTexts, type Picture, parseTag } from './id3';
import { mirrored } from './trailer';

/** A table of contents counts its entries in one byte. */
const MAX_CHAPTERS = 255;
const NO_LANGUAGE = 'XXX';

/** A frame of texts. Some kinds begin with a language, and some with a description. */
function texts(id: string, lead: { description?: string; language?: string } = {}, key = id): Slot {
  const { description, language = '' } = lead;
  const before = description === undefined ? [] : [description];
  return {
    keys: [key],
    // Plain loops, since indexing a library comes here some twenty times for each file.
    read(tag) {
      const stated: string[] = [];
      for (const entry of tag.entries) {
        if (entry.key !== key) continue;
        for (const text of decodeTexts(contentIn(tag, entry), language.length).slice(before.length))
          if (text) stated.push(text);
      }
      return stated;
    },
    write: (tag, stated) => {
      // Before version 2.4, a frame of the standard's holds one text.
      const values = versionOf(tag) < 4 && id !== 'TXXX' ? [stated.join('/')] : (stated as string[]);
      const body = encodeTexts([...before, ...values], language);
      return withEntries(tag, [key], stated.length ? [newEntry(tag, key, id, body)] : []);
    },
  };
}

const custom = (name: string): Slot => texts('TXXX', { description: name }, `TXXX:${name}`);

const [RECORDED, YEAR, DAY, HOUR] = [texts('TDRC'), texts('TYER'), texts('TDAT'), texts('TIME')];

/** Version 2.4 has one frame for a date. Earlier ones have one each for the year, for DDMM and for HHMM. */
const date: Slot = {
  keys: ['TDRC', 'TYER', 'TDAT', 'TIME'],
  read(tag) {
    const day = String(DAY.read(tag)[0] ?? '').replace(/^(\d\d)(\d\d)$/, '-$2-$1');
    const hour = String(HOUR.read(tag)[0] ?? '').replace(/^(\d\d)(\d\d)$/, 'T$1:$2');
    const recorded = RECORDED.read(tag) as string[];
    const older = YEAR.read(tag).map((year) => year + day + hour);
    return [...recorded, ...older.filter((text) => !recorded.some((whole) => whole.startsWith(text)))];
  },
  write(tag, stated) {
    const [shorter, year, month, day] = /^(\d{4})(?:-(\d\d)-(\d\d))?/.exec(String(stated[0])) ?? [];
    const isOneFrame = versionOf(tag) === 4;
    // What the older frames cannot hold goes into the newer one beside them.
    const isLonger = versionOf(tag) === 3 && shorter !== stated.join();
    let changed = HOUR.write(RECORDED.write(tag, isOneFrame || isLonger ? stated : []), []);
    changed = YEAR.write(changed, year && !isOneFrame ? [year] : []);
    return DAY.write(changed, day && !isOneFrame ? [`${day}${month}`] : []);
  },
};

function coverIn(tag: RawTag): Picture | undefined {
  const [entry] = entriesOf(tag, COVER);
  return entry && decodePicture(contentIn(tag, entry), versionOf(tag));
}

function withCover(tag: RawTag, picture: Picture | undefined): RawTag {
  const body = picture && encodePicture(picture, imageTypeOf(picture.image), versionOf(tag));
  return withEntries(tag, [COVER], body ? [newEntry(tag, COVER, 'APIC', body)] : []);
}

const cover: Slot = {
  keys: [COVER],
  read(tag) {
    const picture = coverIn(tag);
    return picture ? [picture.image] : [];
  },
  copy: (from, to) => withCover(to, coverIn(from)),
  write: (tag, [image]) => withCover(tag, Buffer.isBuffer(image) ? { image } : undefined),
};

const GENRE = texts('TCON');
const genre: Slot = { ...GENRE, read: (tag) => (GENRE.read(tag) as string[]).map(genreNamed) };

const trackPair = mirrored(texts('TRCK'), 'Track', 'track');
const discPair = mirrored(texts('TPOS'), 'Disc');

export const id3: TagCodec = {
  slots: {
    artist: mirrored(texts('TPE1'), 'Artist', 'artist'),
    artists: custom('ARTISTS'),
    title: mirrored(texts('TIT2'), 'Title', 'title'),
    album: mirrored(texts('TALB'), 'Album', 'album'),
    albumArtist: mirrored(texts('TPE2'), 'Album Artist'),
    albumArtists: custom('ALBUMARTISTS'),
    isCompilation: texts('TCMP'),
    year: mirrored(date, 'Year', 'year'),
    track: halfOf(trackPair, 'number'),
    trackCount: halfOf(trackPair, 'total'),
    disc: halfOf(discPair, 'number'),
    discCount: halfOf(discPair, 'total'),
    genre: mirrored(genre, 'Genre', 'genre'),
    cover,
    lyrics: texts('USLT', { language: NO_LANGUAGE, description: '' }),
  },
  customSlot: custom,
  ownKeys: /^(WOAS|CHAP|CTOC|TXXX:(TUNEKEEP|REPLAYGAIN_TRACK)_|v1:)/,
  customNames: ({ entries }) => entries.filter(({ key }) => key.startsWith('TXXX:')).map(({ key }) => key.slice(5)),
  links: (tag) => [
    ...entriesOf(tag, 'WOAS').map((entry) => contentIn(tag, entry).toString('latin1').replaceAll('\0', '')),
    ...[custom('PURL'), custom('COMMENT'), texts('COMM', { language: NO_LANGUAGE, description: '' })].flatMap(
      (slot) => slot.read(tag) as string[],
    ),
  ],
  gainTags: replayGainTags,
  withExtras,
  readRaw: readRawTag,
  writeRaw: writeRawTag,
};

/** node-id3 builds these frames, for the version that a new file has. */
async function withExtras(tag: RawTag, { link, chapters }: Pick<TrackMetadata, 'link' | 'chapters'>): Promise<RawTag> {
  const bytes = (await import('node-id3')).default.create({
    ...(link && { audioSourceUrl: link }),
    ...(chapters?.length && chapterFrames(chapters)),
  });
  const built = parseTag((offset, length) => bytes.subarray(offset, offset + length));
  const entries = built ? rawTagOf(built).entries : [];
  return withEntries(
    tag,
    entries.map(({ key }) => key),
    entries,
  );
}

function chapterFrames(chapters: Chapter[]): NodeID3.Tags {
  const chapter = chapters.slice(0, MAX_CHAPTERS).map(({ title, start, end }, index) => ({
    elementID: `ch${index}`,
    startTimeMs: Math.round(start * 1000),
    endTimeMs: Math.round(end * 1000),
    tags: { title },
  }));
  const elements = chapter.map(({ elementID }) => elementID);
  return { chapter, tableOfContents: [{ elementID: 'toc', isOrdered: true, elements }] };
}

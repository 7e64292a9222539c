import type NodeID3 from 'node-id3';
import type { Chapter } from '../../metadata/track-metadata';
import type { FileTags, TagChange } from '../audio-format';
import { replayGainTags } from '../gain-tags';
import {
  lyricsOf,
  parseTag,
  pictureOf,
  type Tag,
  textFrame,
  userFrames,
  withFrames,
  withTextFrames,
  withUserFrames,
} from './id3';

/** A table of contents counts its entries in one byte. */
const MAX_CHAPTERS = 255;
const TEXT_FRAMES = { title: 'TIT2', artist: 'TPE1', albumArtist: 'TPE2', album: 'TALB' } as const;
const BUILT_FRAMES = { link: ['WOAS'], chapters: ['CHAP', 'CTOC'], lyrics: ['USLT'], cover: ['APIC'] };

/** Version 2.3 is the one that hardware players read. */
export const EMPTY_TAG: Tag = { version: 3, frames: [] };

export function tagsOf(tag: Tag): FileTags {
  const user = userFrames(tag);
  const [track, trackCount] = textFrame(tag, 'TRCK').split('/');
  const numberIn = (text = ''): number | undefined => Number.parseInt(text, 10) || undefined;
  return {
    artist: textFrame(tag, 'TPE1'),
    artists: user.get('ARTISTS') ?? [],
    title: textFrame(tag, 'TIT2'),
    album: textFrame(tag, 'TALB'),
    albumArtist: textFrame(tag, 'TPE2'),
    year: numberIn(textFrame(tag, 'TYER') || textFrame(tag, 'TDRC')),
    track: numberIn(track),
    trackCount: numberIn(trackCount),
    isCompilation: textFrame(tag, 'TCMP') === '1' || undefined,
    lyrics: lyricsOf(tag),
    cover: pictureOf(tag),
    custom: Object.fromEntries([...user].map(([name, [value]]) => [name, value])),
  };
}

export async function changedTag(tag: Tag, change: TagChange): Promise<Tag> {
  const custom = { ...change.custom, ...(change.replayGain && replayGainTags(change.replayGain)) };
  const user = Object.fromEntries(Object.entries(custom).map(([name, value]) => [name, value ? [value] : []]));
  if (change.artists) user.ARTISTS = change.artists.length > 1 ? change.artists : [];
  return withBuiltFrames(withUserFrames(withTextFrames(tag, textsOf(tag, change)), user), change);
}

function textsOf(tag: Tag, change: TagChange): Record<string, string> {
  const texts: Record<string, string> = {};
  for (const [field, id] of Object.entries(TEXT_FRAMES))
    if (field in change) texts[id] = change[field as keyof typeof TEXT_FRAMES] ?? '';
  if ('year' in change)
    Object.assign(texts, { TYER: '', TDRC: '', [tag.version === 4 ? 'TDRC' : 'TYER']: String(change.year ?? '') });
  if ('track' in change) texts.TRCK = change.track ? [change.track, change.trackCount].filter(Boolean).join('/') : '';
  if ('isCompilation' in change) texts.TCMP = change.isCompilation ? '1' : '';
  return texts;
}

/** node-id3 builds the frames that have a structure. It cannot build them for the oldest version. */
async function withBuiltFrames(tag: Tag, change: TagChange): Promise<Tag> {
  const ids = Object.entries(BUILT_FRAMES).flatMap(([field, frameIds]) => (field in change ? frameIds : []));
  if (ids.length === 0 || tag.version === 2) return tag;
  const { link, chapters, lyrics, cover } = change;
  const bytes = (await import('node-id3')).default.create({
    ...(link && { audioSourceUrl: link }),
    ...(chapters?.length && chapterFrames(chapters)),
    ...(lyrics && { unsynchronisedLyrics: { language: 'XXX', text: lyrics } }),
    ...(cover && { image: { mime: 'image/jpeg', type: { id: 3 }, description: '', imageBuffer: cover } }),
  });
  const built = parseTag((offset, length) => bytes.subarray(offset, offset + length))?.frames ?? [];
  // The cover is the first picture. Any others are the user's.
  const otherPictures = 'cover' in change ? tag.frames.filter(({ id }) => id === 'APIC').slice(1) : [];
  return withFrames(tag, ids, [...built, ...otherPictures]);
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

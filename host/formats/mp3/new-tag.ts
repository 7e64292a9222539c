import NodeID3 from 'node-id3';
import { messageOf } from '../../../shared/errors';
import { linkTo } from '../../../shared/links';
import type { PathFacts } from '../../../shared/path-pattern';
import { parseTag, type Tag } from './id3';

/** A table of contents counts its entries in one byte. */
const MAX_CHAPTERS = 255;

export interface TrackFacts extends PathFacts {
  trackCount?: number;
  chapters?: { title: string; start: number; end: number }[];
}

/** The fullest ID3v2.3 tag that can be built. A song is never lost over its tag. */
export function newTag(facts: TrackFacts, cover: Buffer | undefined, warn: (warning: string) => void): Tag | undefined {
  const attempts: [() => NodeID3.Tags, string][] = [
    [() => fullTags(facts, cover), 'Only title, artist and video id could be tagged'],
    [() => ({ title: facts.title, artist: facts.artist }), 'The file could not be tagged'],
  ];
  for (const [tags, warning] of attempts) {
    try {
      const bytes = NodeID3.create(tags());
      return parseTag((offset, length) => bytes.subarray(offset, offset + length));
    } catch (error) {
      warn(`${warning}: ${messageOf(error)}`);
    }
  }
  return undefined;
}

function fullTags(facts: TrackFacts, cover: Buffer | undefined): NodeID3.Tags {
  const { videoId, title, artist, albumArtist, album, year, track, trackCount } = facts;
  const tags: NodeID3.Tags = {
    title,
    artist,
    performerInfo: albumArtist,
    album,
    audioSourceUrl: linkTo({ kind: 'video', id: videoId }),
  };
  if (year) tags.year = String(year);
  if (track) tags.trackNumber = trackCount ? `${track}/${trackCount}` : String(track);
  if (facts.chapters?.length) {
    tags.chapter = facts.chapters.slice(0, MAX_CHAPTERS).map((chapter, index) => ({
      elementID: `ch${index}`,
      startTimeMs: Math.round(chapter.start * 1000),
      endTimeMs: Math.round(chapter.end * 1000),
      tags: { title: chapter.title },
    }));
    tags.tableOfContents = [
      { elementID: 'toc', isOrdered: true, elements: tags.chapter.map(({ elementID }) => elementID) },
    ];
  }
  if (cover) tags.image = { mime: 'image/jpeg', type: { id: 3 }, description: '', imageBuffer: cover };
  return tags;
}

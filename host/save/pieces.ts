import { TunekeepError } from '../../shared/errors';
import { clipTitle, formatTime } from '../../shared/time';
import type { SaveOptions } from '../../shared/tracks';
import type { TrackFacts } from '../formats/mp3/new-tag';
import { creditOf, songTitleOf } from '../metadata/credit';
import type { VideoDetails } from '../youtube/details';
import { type Chapter, chaptersInDescription, usableChapters } from '../youtube/details/chapters';

/** One file to make from a video: all of it, a clip or a chapter. */
export interface Piece {
  /** With the video id, the file's identity. */
  part: string;
  from?: number;
  to?: number;
  describe(video: TrackFacts, details: VideoDetails): TrackFacts;
}

export function chaptersFor(details: VideoDetails, seconds: number): Chapter[] {
  const markers = usableChapters(details.chapters ?? [], seconds);
  const described = usableChapters(chaptersInDescription(details.description), seconds);
  // YouTube translates its markers, but not the description.
  const original = (marker: Chapter): Chapter => described.find(({ start }) => start === marker.start) ?? marker;
  return markers.length ? markers.map(original) : described;
}

export function assertSoundCut({ from = 0, to = Infinity, splitChapters }: SaveOptions): void {
  if (from >= to) throw new TunekeepError('clip.invalid', 'It ends before it starts');
  if (splitChapters && (from > 0 || to < Infinity))
    throw new TunekeepError('clip.invalid', 'A clip cannot also be split by chapters');
}

/** The whole video, or the clip that the options ask for. */
export function singlePiece({ from = 0, to: wantedTo = Infinity }: SaveOptions, seconds: number): Piece {
  if (from > 0 && from >= seconds) throw new TunekeepError('clip.invalid', `The video is ${formatTime(seconds)} long`);
  const to = wantedTo < seconds ? wantedTo : undefined;
  if (from > 0 || to) {
    const describe = (video: TrackFacts): TrackFacts => ({
      ...video,
      title: clipTitle(video.title, from, to ?? seconds),
    });
    return { part: `clip:${from}-${to ?? ''}`, from, to, describe };
  }
  return {
    part: '',
    describe: (video, details) => ({
      ...video,
      chapters: chaptersFor(details, seconds).map((chapter, index, all) => ({
        ...chapter,
        end: all[index + 1]?.start ?? seconds,
      })),
    }),
  };
}

/** Each chapter starts at the very sample where the one before ends. */
export function chapterPieces(chapters: Chapter[], options: SaveOptions): Piece[] {
  const isNumbered =
    chapters.filter(({ title }, index) => Number(/^#?\d+\b/.exec(title)?.[0].replace('#', '')) === index + 1).length >
    chapters.length / 2;
  const titles = chapters.map(({ title }) => (isNumbered && title.replace(/^#?\d+[\s.):\-–—]+/, '')) || title);
  // In a compilation nearly every chapter names its artist; on an album, a dash is part of the title.
  const isCompilation =
    !options.artist && titles.filter((title) => /\s[-–—]\s/.test(title)).length > titles.length * 0.7;
  return chapters.map(({ start }, index) => ({
    part: `chapter:${index + 1}`,
    from: start,
    to: chapters[index + 1]?.start,
    describe: (video) => {
      const title = titles[index] as string;
      const credit = isCompilation
        ? creditOf({ title, channel: video.artist, category: 'Music' })
        : {
            artist: video.artist,
            mainArtist: video.mainArtist,
            title: title.startsWith(video.artist) ? songTitleOf(title, video.artist) : title,
          };
      const album =
        options.album ??
        (video.title.replace(/\s*[([]\s*(full|complete) (album|ep)\b[^)\]]*[)\]]/i, '') || video.title);
      return { ...video, ...credit, album, track: index + 1, trackCount: chapters.length };
    },
  }));
}

import type { SaveOptions } from '../../../shared/tracks';
import { creditOf, songTitleOf } from '../credit';
import type { NamedTrack } from '../names';
import { type Chapter, VARIOUS_ARTISTS } from '../track-metadata';

const NUMBERING = /^(?:track\s*)?[#([]?(\d{1,3})[)\]]?(?:[\s.):\-–—]+|(?<=[)\]]))/i;
const QUOTED = /(^|\s[-–—]\s)["“„«]([^"“”«»]+)["”“»]$/;
const FULL_ALBUM = /\s*[([]\s*(full|complete) (album|ep)\b[^)\]]*[)\]]/i;

/** Names each chapter as a track of the album that the video is. */
export function tracksOfAlbum(video: NamedTrack, chapters: Chapter[], typed: SaveOptions): NamedTrack[] {
  const titles = withoutNumbers(chapters.map(({ title }) => title)).map((title) => title.replace(QUOTED, '$1$2'));
  // In a compilation nearly every chapter names its artist; on an album, a dash is part of the title.
  const namesArtists = !typed.artist && titles.filter((title) => /\s[-–—]\s/.test(title)).length > titles.length * 0.7;
  const songs = titles.map((title) => {
    if (namesArtists) return creditOf({ title, channel: video.artist, category: 'Music' });
    return { ...video, title: title.startsWith(video.artist) ? songTitleOf(title, video.artist) : title };
  });
  const isCompilation = new Set(songs.map(({ artists }) => artists[0])).size > Math.max(1, songs.length / 2);
  const album = typed.album ?? (video.title.replace(FULL_ALBUM, '') || video.title);
  return songs.map(({ artist, artists, title }, index) => ({
    ...video,
    artist,
    artists,
    title,
    album,
    albumArtist: isCompilation ? VARIOUS_ARTISTS : video.albumArtist,
    isCompilation: isCompilation || undefined,
    // The other reading is of the video's title, and not of this chapter's.
    doubt: video.doubt && { reason: video.doubt.reason },
    track: index + 1,
    trackCount: songs.length,
  }));
}

/** Only when most titles count along, so that "7 Rings" keeps its number. */
function withoutNumbers(titles: string[]): string[] {
  const numbers = titles.map((title) => Number(NUMBERING.exec(title)?.[1]));
  const counting = numbers.filter((number, index) => number === index + 1 || number === Number(numbers[index - 1]) + 1);
  return counting.length > titles.length / 2 ? titles.map((title) => title.replace(NUMBERING, '') || title) : titles;
}

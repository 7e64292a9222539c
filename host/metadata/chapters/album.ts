import type { SaveOptions } from '../../../shared/tracks';
import { songTitleOf } from '../credit';
import { guestsIn, leadArtistsOf } from '../credit/artists';
import { credits } from '../credit/names';
import type { NamedTrack } from '../names';
import { type Chapter, VARIOUS_ARTISTS } from '../track-metadata';
import { type LineOrder, ORDERS, readLine } from './credited-lines';

const NUMBERING = /^(?:track\s*)?[#([]?(\d{1,3})[)\]]?(?:[\s.):\-–—]+|(?<=[)\]]))/i;
const QUOTED = /(^|\s[-–—]\s)["“„«]([^"“”«»]+)["”“»]$/;
const FULL_ALBUM = /\s*[([]\s*(full|complete) (album|ep)\b[^)\]]*[)\]]/i;

/** The chapters' titles without their numbers and quotes. */
export function linesOf(chapters: Chapter[]): string[] {
  return withoutNumbers(chapters.map(({ title }) => title)).map((title) => title.replace(QUOTED, '$1$2'));
}

/** Names each chapter as a track of the album that the video is. Without an `order`, its lines name no artists. */
export function tracksOfAlbum(
  video: NamedTrack,
  chapters: Chapter[],
  typed: SaveOptions,
  order: LineOrder | undefined,
): NamedTrack[] {
  const songs = linesOf(chapters).map((line, at) => {
    const singers = typed.artist ? undefined : chapters[at]?.singers;
    const readings = (singers ? ORDERS : order ? [order] : []).flatMap((each) => readLine(line, each) ?? []);
    const read = readings.find(({ artist }) => !singers || credits(artist, singers[0] ?? ''));
    const credit = singers?.join(', ') ?? read?.artist;
    if (!credit) return { ...video, title: line.startsWith(video.artist) ? songTitleOf(line, video.artist) : line };
    const title = read?.song ?? line;
    const leads = singers ?? leadArtistsOf(credit, video.artist);
    const guests = [credit, title].flatMap((text) => guestsIn(text, credit));
    return { artist: credit, artists: [...new Set([...leads, ...guests])], title, doubt: undefined };
  });
  const isCompilation = new Set(songs.map(({ artists }) => artists[0])).size > Math.max(1, songs.length / 2);
  const album = typed.album ?? (video.title.replace(FULL_ALBUM, '') || video.title);
  return songs.map(({ artist, artists, title, doubt }, index) => ({
    ...video,
    artist,
    artists,
    title,
    album,
    albumArtist: isCompilation ? VARIOUS_ARTISTS : video.albumArtist,
    isCompilation: isCompilation || undefined,
    // The other reading is of the video's title, and not of this chapter's.
    doubt: doubt && { reason: doubt.reason },
    namesFrom: doubt || !video.doubt ? video.namesFrom : 'description',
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

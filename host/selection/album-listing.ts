import { TunekeepError } from '../../shared/errors';
import { linkTo } from '../../shared/links';
import type { AlbumListing } from '../../shared/protocol/library';
import { MAX_QUERY_LENGTH, searchForm } from '../../shared/search';
import type { ListItem } from '../../shared/tracks';
import type { Album } from '../library/browse/albums';
import { shownName } from '../library/browse/rows';
import type { Track } from '../library/track';
import { searchAlbums } from '../metadata/album/searches';
import { VARIOUS_ARTISTS } from '../metadata/track-metadata';
import type { YouTubeContext } from '../youtube/context';
import { readAlbum } from '../youtube/lists/album';

/** Editions of one name that are read, to find the one that the library has tracks of. */
const MAX_EDITIONS = 3;

/** What YouTube Music lists on an album of the library. A file does not note its album's id. */
export async function albumListingOf({ name, artist, tracks }: Album, context: YouTubeContext): Promise<AlbumListing> {
  const words = artist === VARIOUS_ARTISTS ? name : `${artist} ${name}`;
  const found = await searchAlbums(words.slice(0, MAX_QUERY_LENGTH), context.signal);
  // The library's name may go on to say which edition it is.
  const editions = found.filter(({ title }) => searchForm(name).startsWith(searchForm(title))).slice(0, MAX_EDITIONS);
  let best: { id: string; items: ListItem[] } | undefined;
  for (const { id } of editions) {
    const { items } = await readAlbum(id, context);
    const hasSameVideos = tracks.some(({ ours }) => items.some(({ videoId }) => videoId === ours?.videoId));
    if (isListOf(tracks, items) && (!best || hasSameVideos)) best = { id, items };
    if (best && hasSameVideos) break;
  }
  if (!best) throw new TunekeepError('album.not-found');
  const listed = best.items.flatMap(({ title, album, refusal }, at) =>
    album ? { title: shownName(title), track: album.track, position: at + 1, refusal } : [],
  );
  return { link: linkTo({ kind: 'album', id: best.id }), tracks: listed };
}

/** The list is as long as the tracks say, and has at least half of them under their numbers. */
function isListOf(tracks: Track[], items: ListItem[]): boolean {
  const isListed = ({ track, trackCount, title, ours }: Track): boolean => {
    const item = items.find(({ album }) => album?.track === track && album?.trackCount === trackCount);
    if (!item) return false;
    const [own, listed] = [searchForm(title), searchForm(item.title)];
    return item.videoId === ours?.videoId || own.startsWith(listed) || listed.startsWith(own);
  };
  return tracks.filter(isListed).length >= tracks.length / 2;
}

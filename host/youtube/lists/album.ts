import { TunekeepError } from '../../../shared/errors';
import { Blocked } from '../../system/blocked';
import type { YouTubeContext } from '../context';
import type { ClientName } from '../innertube/clients';
import { type BrowseRequest, type ListPage, ListReader, playlistRequest } from './browse';
import type { BrowsePage } from './page';

const MAX_ALBUM_PAGES = 20;
const MAX_IDS_PER_ITEM = 50;

/** An album comes whole, since each track's tag needs the count. YouTube Music knows the most about it. */
export async function readAlbum(id: string, context: YouTubeContext): Promise<ListPage> {
  if (id.startsWith('MPREb_')) return readAlbumPage(id, context);
  const pages = await allPages({ browseId: `VL${id}` }, context, 'WEB_REMIX').catch(unlessBlocked);
  if (!pages?.[0]?.entries.length) return albumOf(await allPages(playlistRequest(id), context, 'WEB'));
  // As a playlist the album has no header: its tracks point to the page that has one.
  const browseId = pages[0].entries.map((entry) => 'video' in entry && entry.albumBrowseId).find(Boolean);
  const home =
    !pages[0].album && browseId ? await allPages({ browseId }, context, 'WEB_REMIX').catch(unlessBlocked) : undefined;
  return albumOf(pages, home?.[0]?.album);
}

/** An album's own page can list its music videos. Its playlist has the songs. */
async function readAlbumPage(browseId: string, context: YouTubeContext): Promise<ListPage> {
  const home = await allPages({ browseId }, context, 'WEB_REMIX');
  const { album, albumListId } = home[0] ?? {};
  const songs = albumListId
    ? await allPages({ browseId: `VL${albumListId}` }, context, 'WEB_REMIX').catch(unlessBlocked)
    : undefined;
  return albumOf(songs?.[0]?.entries.length ? songs : home, album);
}

export function albumOf(pages: BrowsePage[], header = pages[0]?.album): ListPage {
  const entries = pages.flatMap((page) => page.entries);
  const videos = entries.flatMap((entry, index) => ('video' in entry ? [{ ...entry, track: index + 1 }] : []));
  if (videos.length === 0) throw new TunekeepError('list.unavailable');
  const name = header?.name || pages[0]?.title?.replace(/^(Album|Single|EP) - /, '') || videos[0]?.albumName;
  const artists = new Set(videos.flatMap(({ video }) => video.channel?.replace(/ - Topic$/, '') ?? []));
  const [first] = artists;
  const sharedArtist = first && [...artists].every((artist) => artist.includes(first)) ? first : 'Various Artists';
  const artist = header?.artist ?? (first && sharedArtist);
  // Only the album's own page is known to show badges, so only there does their absence say "clean".
  const isExplicit = header?.isExplicit || videos.some((video) => video.isExplicit);
  const edition = isExplicit ? 'explicit' : header && 'clean';
  const videoIds = videos.length <= MAX_IDS_PER_ITEM ? videos.map(({ video }) => video.videoId) : undefined;
  return {
    title: name,
    statedCount: videos.length,
    items: videos.map(({ video, track }) => ({
      ...video,
      album: {
        name,
        artist,
        artists: header?.artists,
        year: header?.year,
        track,
        trackCount: entries.length,
        edition,
        videoIds,
      },
    })),
  };
}

async function allPages(request: BrowseRequest, context: YouTubeContext, client: ClientName): Promise<BrowsePage[]> {
  const pages: BrowsePage[] = [];
  for await (const page of new ListReader(context, client).pages(request)) {
    if (pages.push(page) > MAX_ALBUM_PAGES) throw new TunekeepError('youtube.changed', 'The album does not end');
  }
  return pages;
}

function unlessBlocked(error: unknown): undefined {
  if (error instanceof Blocked || !(error instanceof TunekeepError)) throw error;
}

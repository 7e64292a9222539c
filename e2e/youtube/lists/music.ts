import { type Album, isAlbum, type Playlist } from '../catalogue/lists';
import { channelIdOf, isGone, type Video } from '../catalogue/video';
import { clock, runs, watchEndpoint } from '../innertube/text';
import { thumbnailsOf } from '../media/thumbnail';
import { artistRuns, EXPLICIT_BADGES } from '../music/pages';
import type { World } from '../world';
import { laterPage, type Position, pageOf } from './paging';

const link = (text: string, browseId: string, pageType: string) => ({
  text,
  navigationEndpoint: {
    browseEndpoint: {
      browseId,
      browseEndpointContextSupportedConfigs: { browseEndpointContextMusicConfig: { pageType } },
    },
  },
});
const artistLink = (name: string) => link(name, channelIdOf(name), 'MUSIC_PAGE_TYPE_ARTIST');
const albumLink = ({ title, browseId }: Album) => link(title, browseId, 'MUSIC_PAGE_TYPE_ALBUM');
const column = (run: object) => ({ musicResponsiveListItemFlexColumnRenderer: { text: { runs: [run] } } });

function track(video: Video, playlist: Playlist, columns: object[], index?: number): object {
  const playlistId = playlist.id;
  const watchEndpointMusicSupportedConfigs = { watchEndpointMusicConfig: { musicVideoType: 'MUSIC_VIDEO_TYPE_ATV' } };
  const navigationEndpoint = { watchEndpoint: { videoId: video.id, playlistId, watchEndpointMusicSupportedConfigs } };
  const musicPlayButtonRenderer = { playNavigationEndpoint: navigationEndpoint };
  return {
    musicResponsiveListItemRenderer: {
      flexColumns: [{ text: video.title, navigationEndpoint }, ...columns].map(column),
      fixedColumns: [{ musicResponsiveListItemFixedColumnRenderer: { text: runs(clock(video.seconds)) } }],
      overlay: { musicItemThumbnailOverlayRenderer: { content: { musicPlayButtonRenderer } } },
      playlistItemData: { videoId: video.id },
      // The recorded playlist of an album has no badges. Its own page, which numbers the rows, has.
      badges:
        index !== undefined && isAlbum(playlist) && playlist.explicit?.includes(video) ? EXPLICIT_BADGES : undefined,
      index: index === undefined ? undefined : runs(String(index + 1)),
      musicItemRendererDisplayPolicy: isGone(video) ? 'MUSIC_ITEM_RENDERER_DISPLAY_POLICY_GREY_OUT' : undefined,
    },
  };
}

const twoColumns = (header: object | undefined, shelf: object) => ({
  twoColumnBrowseResultsRenderer: {
    tabs: [{ tabRenderer: header ? { content: { sectionListRenderer: { contents: [header] } } } : {} }],
    secondaryContents: { sectionListRenderer: { contents: [shelf] } },
  },
});

/** An MPREb_ id, as YouTube Music shows it. */
export function musicAlbum(album: Album): object {
  const { id, title, artist, year, videos } = album;
  const thumbnail = videos[0] ? thumbnailsOf(videos[0]) : { thumbnails: [] };
  const musicResponsiveHeaderRenderer = {
    title: runs(title),
    subtitle: runs('Album', ' • ', String(year)),
    straplineTextOne: { runs: artistRuns(album.artists ?? [artist]) },
    secondSubtitle: runs(`${videos.length} songs`),
    thumbnail: { musicThumbnailRenderer: { thumbnail } },
    buttons: [{ musicPlayButtonRenderer: { playNavigationEndpoint: { watchPlaylistEndpoint: { playlistId: id } } } }],
  };
  const contents = (album.musicVideos ?? videos).map((video, index) =>
    track(video, album, [artistLink(artist), { text: '1.2M plays' }], index),
  );
  const urlCanonical = `https://music.youtube.com/playlist?list=${id}`;
  return {
    contents: twoColumns({ musicResponsiveHeaderRenderer }, { musicShelfRenderer: { contents } }),
    microformat: { microformatDataRenderer: { urlCanonical, title: `${title} - Album by ${artist}`, thumbnail } },
  };
}

/** A playlist on YouTube Music. An album's has no header: its name is only on the items. */
export function musicPlaylist(playlist: Playlist, at: Position): object {
  const { id, title, videos } = playlist;
  const columns = (video: Video): object[] =>
    isAlbum(playlist) ? [artistLink(playlist.artist), albumLink(playlist)] : [artistLink(video.channel)];
  const contents = pageOf(videos, at, { size: 100, render: (video) => track(video, playlist, columns(video)) });
  if (at.page !== 1) return laterPage(contents, id);
  const header = isAlbum(playlist) ? undefined : { musicResponsiveHeaderRenderer: { title: runs(title), buttons: [] } };
  return { contents: twoColumns(header, { musicPlaylistShelfRenderer: { playlistId: id, contents } }) };
}

/** YouTube Music's /next: the queue, whose byline names the album and year of a track that has them. */
export function musicQueue({ catalogue }: World, video: Video | undefined): object {
  const contents = (video && !isGone(video) ? [video] : []).map((each) => {
    const album = catalogue.albums().find(({ videos }) => videos.includes(each));
    const artist = artistLink(album?.artist ?? each.channel.replace(/ - Topic$/, ''));
    const rest = album ? [albumLink(album), { text: ' • ' }, { text: String(album.year) }] : [{ text: '1.2M views' }];
    return {
      playlistPanelVideoRenderer: {
        videoId: each.id,
        title: runs(each.title),
        longBylineText: { runs: [artist, { text: ' • ' }, ...rest] },
        shortBylineText: runs(artist.text),
        thumbnail: thumbnailsOf(each),
        lengthText: runs(clock(each.seconds)),
        selected: true,
        navigationEndpoint: watchEndpoint(each.id),
      },
    };
  });
  const content = { musicQueueRenderer: { content: { playlistPanelRenderer: { contents, isInfinite: true } } } };
  const watchNextTabbedResultsRenderer = { tabs: [{ tabRenderer: { title: 'Up next', content } }] };
  return {
    contents: { singleColumnMusicWatchNextResultsRenderer: { tabbedRenderer: { watchNextTabbedResultsRenderer } } },
  };
}

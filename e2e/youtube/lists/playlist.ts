import { isAlbum, ownerOf, type Playlist } from '../catalogue/lists';
import { isGone } from '../catalogue/video';
import { byline, channelEndpoint, runs, simple } from '../innertube/text';
import { classicItem, lockupItem } from './items';
import { continuationItem, laterPage, type Position, pageOf } from './paging';

const WITH_UNAVAILABLE = 'wgYCCAA=';
const NO_RECOMMENDATIONS = {
  responseContext: {
    serviceTrackingParams: [{ service: 'CSI', params: [{ key: 'GetRecommendedMusicPlaylists_rid', value: '0x1' }] }],
  },
};

export function playlistPage(playlist: Playlist, at: Position): object {
  const { id, layout, emptyLastPage } = playlist;
  const showAll = !playlist.hidesUnavailable && decodeURIComponent(at.params ?? '') === WITH_UNAVAILABLE;
  const videos = playlist.videos.filter((video) => showAll || !isGone(video));
  const item = layout === 'lockup' ? lockupItem : classicItem;
  const items = pageOf(videos.slice(0, (playlist.lastToken ?? Infinity) * 100), at, {
    size: 100,
    layout,
    emptyLastPage,
    render: (video, index) => item(video, id, index),
  });
  if (at.page === 0) return NO_RECOMMENDATIONS;
  if (at.page !== 1) return laterPage(items, id);

  const list = { playlistVideoListRenderer: { contents: items, playlistId: id, isEditable: false, targetId: id } };
  const section = { itemSectionRenderer: { contents: layout === 'lockup' ? items : [list], targetId: id } };
  // YouTube puts a second token beside the section. It leads to recommendations, not to the next page.
  const contents = [section, continuationItem({ ...at, page: 0 }, layout)];
  const notice = showAll ? 'Unavailable videos will be hidden during playback' : 'Unavailable videos are hidden';
  return {
    contents: {
      twoColumnBrowseResultsRenderer: {
        tabs: [{ tabRenderer: { selected: true, content: { sectionListRenderer: { contents } } } }],
      },
    },
    alerts: playlist.videos.some(isGone)
      ? [{ alertWithButtonRenderer: { type: 'INFO', text: simple(notice) } }]
      : undefined,
    ...heading(playlist),
  };
}

function heading(playlist: Playlist): object {
  const { id, title } = playlist;
  const owner = ownerOf(playlist);
  const count = playlist.statedCount ?? playlist.videos.length;
  const size = runs(count.toLocaleString('en-US'), count === 1 ? ' video' : ' videos');
  const stats = [size, simple('12,345 views'), runs('Last updated on ', 'Mar 4, 2026')];
  const album = isAlbum(playlist) ? playlist : undefined;
  const videoOwnerRenderer = { title: byline(owner), navigationEndpoint: channelEndpoint(owner) };
  const playlistHeaderRenderer = {
    playlistId: id,
    title: simple(title),
    numVideosText: size,
    stats,
    briefStats: [size],
    isEditable: false,
    shareData: { canShare: true },
    editableDetails: { canDelete: false },
    privacy: playlist.private ? 'PRIVATE' : 'PUBLIC',
    ...(album
      ? { subtitle: simple(`${album.artist} • Album`) }
      : { ownerText: byline(owner), ownerEndpoint: channelEndpoint(owner) }),
  };
  const pageHeaderViewModel = { title: { dynamicTextViewModel: { text: { content: title } } } };
  const pageHeaderRenderer = { pageTitle: title, content: { pageHeaderViewModel } };
  const items = [
    { playlistSidebarPrimaryInfoRenderer: { title: runs(title), stats } },
    ...(album ? [] : [{ playlistSidebarSecondaryInfoRenderer: { videoOwner: { videoOwnerRenderer } } }]),
  ];
  return {
    // Both headers are in use, and neither goes with one item layout.
    header: album || playlist.layout === 'lockup' ? { playlistHeaderRenderer } : { pageHeaderRenderer },
    metadata: { playlistMetadataRenderer: { title: album ? `Album - ${title}` : title, albumName: album?.title } },
    sidebar: { playlistSidebarRenderer: { items } },
  };
}

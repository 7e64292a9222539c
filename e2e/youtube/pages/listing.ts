import { type Channel, ownerOf, type Playlist } from '../catalogue/lists';
import { isGone, type Video } from '../catalogue/video';
import type { Profile } from '../profile';
import { type Html, html } from './html';
import { avatar, backdrop, card, late, pill } from './parts';

const cards = (videos: Video[], list?: string): Html[] =>
  videos
    .filter((video) => !isGone(video))
    .slice(0, 100)
    .map((video) => card(video, list));

export const gridBody = (heading: string, videos: Video[]): Html =>
  html`<ytd-browse class="grid"><h1>${heading}</h1><div id="contents">${cards(videos)}</div></ytd-browse>`;

export function channelBody({ name, videos }: Channel, layout: Profile['layout']): Html {
  const about = html`${avatar(name)}<h1>${name}</h1><p>48.2K subscribers • ${videos.length} videos</p>`;
  const subscribe = html`<button class="pill solid">Subscribe</button>`;
  const header = {
    current: html`<yt-page-header-renderer class="channel-header">${about}
      ${late(html`<yt-flexible-actions-view-model data-rerender>${subscribe}</yt-flexible-actions-view-model>`)}</yt-page-header-renderer>`,
    old: html`<ytd-c4-tabbed-header-renderer class="channel-header">${about}
      ${late(html`<div id="buttons" class="row" data-rerender>${subscribe}</div>`)}</ytd-c4-tabbed-header-renderer>`,
    'no-anchor': html`<div class="channel-header">${about}${subscribe}</div>`,
  }[layout === 'newest' ? 'current' : layout];
  return html`<ytd-browse class="grid" page-subtype="channels">${header}<div id="contents">${cards(videos)}</div></ytd-browse>`;
}

/** An album or a playlist on YouTube Music. */
export function musicListBody(playlist: Playlist, layout: Profile['layout']): Html {
  const { id, title, videos } = playlist;
  const buttons = html`${pill('save', 'Save to library')}${pill('play', 'Play')}${pill('more', 'More')}`;
  const about = html`<span class="picture" style="${videos[0] && backdrop(videos[0], true)}"></span>
    <h1>${title}</h1><p>${videos.length} songs</p>`;
  const header = {
    current: html`<ytmusic-responsive-header-renderer class="hero">${about}
      ${late(html`<div id="action-buttons" class="row" data-rerender>${buttons}</div>`)}</ytmusic-responsive-header-renderer>`,
    old: html`<ytmusic-detail-header-renderer class="hero">${about}
      ${late(html`<div class="action-buttons row" data-rerender>${buttons}</div>`)}</ytmusic-detail-header-renderer>`,
    'no-anchor': html`<div class="hero">${about}<div class="row">${buttons}</div></div>`,
  }[layout === 'newest' ? 'current' : layout];
  return html`<ytmusic-browse-response>${header}<div id="contents">${cards(videos, id)}</div></ytmusic-browse-response>`;
}

export function playlistBody(playlist: Playlist, layout: Profile['layout']): Html {
  const { id, title, videos } = playlist;
  const buttons = html`${pill('play', 'Play all', 'Play all')}${pill('share', 'Share')}`;
  const about = html`<span class="picture" style="${videos[0] && backdrop(videos[0], true)}"></span>
    <h1>${title}</h1><p>${ownerOf(playlist)} • ${videos.length} videos</p>`;
  const row = html`<div class="ytFlexibleActionsViewModelActionRow" data-rerender>${buttons}</div>`;
  const header = {
    current: html`<yt-page-header-renderer class="hero">${about}
      ${late(html`<yt-flexible-actions-view-model>${row}</yt-flexible-actions-view-model>`)}</yt-page-header-renderer>`,
    old: html`<ytd-playlist-header-renderer class="hero"><div class="immersive-header-content">${about}
      ${late(html`<div id="actions" data-rerender>${buttons}</div>`)}</div></ytd-playlist-header-renderer>`,
    'no-anchor': html`<div class="hero">${about}<div class="row">${buttons}</div></div>`,
  }[layout === 'newest' ? 'current' : layout];
  return html`<ytd-browse page-subtype="playlist">${header}<div id="contents">${cards(videos, id)}</div></ytd-browse>`;
}

import { ownerOf, type Playlist } from '../catalogue/lists';
import { isGone, type Video } from '../catalogue/video';
import type { Profile } from '../profile';
import { type Html, html } from './html';
import { backdrop, card, late, pill } from './parts';

const cards = (videos: Video[], list?: string): Html[] =>
  videos
    .filter((video) => !isGone(video))
    .slice(0, 100)
    .map((video) => card(video, list));

export const gridBody = (heading: string, videos: Video[]): Html =>
  html`<ytd-browse class="grid"><h1>${heading}</h1><div id="contents">${cards(videos)}</div></ytd-browse>`;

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

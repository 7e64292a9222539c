import type { Video } from '../catalogue/video';
import { longDate } from '../innertube/text';
import type { Profile } from '../profile';
import { type Html, html } from './html';
import { avatar, backdrop, card, icon, late, moviePlayer, pill } from './parts';

type Layout = Profile['layout'];

const buttons = html`<segmented-like-dislike-button-view-model>
  ${pill('like', 'Like', '24K')}${pill('dislike', 'Dislike')}</segmented-like-dislike-button-view-model>
  ${pill('share', 'Share', 'Share')}`;

const menu = (owner: string): Html => html`<ytd-menu-renderer class="${owner}">
  <div id="top-level-buttons-computed" data-rerender>${buttons}</div>
  <div id="flexible-item-buttons">${pill('save', 'Save', 'Save')}</div>${pill('more', 'More actions')}</ytd-menu-renderer>`;

function metadata({ title, channel, published, description }: Video, layout: Layout): Html {
  const heading = html`<h1>${title}</h1>`;
  const name = html`${avatar(channel)}<span id="channel-name"><b>${channel}</b><small>48.2K subscribers</small></span>`;
  const subscribe = html`<button class="pill solid">Subscribe</button>`;
  const about = html`<div id="description"><b>1.2M views ${longDate(published)}</b><p>${description}</p></div>`;
  if (layout === 'current' || layout === 'newest') {
    const actions = html`<div id="actions"><div id="actions-inner"><div id="menu">${menu('ytd-watch-metadata')}</div></div></div>`;
    return html`<ytd-watch-metadata>${heading}<div id="top-row">
      <div id="owner">${name}<div id="subscribe-button">${subscribe}</div></div>${late(actions)}</div>${about}</ytd-watch-metadata>`;
  }
  const actions =
    layout === 'old'
      ? html`<div id="menu-container">${menu('ytd-video-primary-info-renderer')}</div>`
      : html`<div class="row">${buttons}</div>`;
  return html`<div id="info">${heading}<div id="top-row"><div class="row">${name}${subscribe}</div>${late(actions)}</div>${about}</div>`;
}

// Comments and the playlist panel reuse the id of the actions row, and are there before it.
const comments = html`<ytd-comments id="comments"><h2>1 Comment</h2><div class="row">${avatar('L')}
  <div><b>@listener</b><p>On repeat all week.</p>
  <ytd-menu-renderer><div id="top-level-buttons-computed">${icon('like')}${icon('dislike')}</div></ytd-menu-renderer>
  </div></div></ytd-comments>`;

export interface Watching {
  videoId: string;
  video: Video | undefined;
  related: Video[];
  layout: Layout;
  list?: { id: string; title: string; videos: Video[] };
}

export function watchBody({ videoId, video, related, layout, list }: Watching): Html {
  const anchors = layout !== 'no-anchor';
  const panel =
    list &&
    html`<ytd-playlist-panel-renderer><h2>${list.title}</h2>
      ${anchors && html`<div id="playlist-action-menu"><div id="top-level-buttons-computed">${pill('next', 'Loop')}</div></div>`}
      ${list.videos.slice(0, 6).map((each) => card(each, list.id))}</ytd-playlist-panel-renderer>`;
  return html`<ytd-watch-flexy video-id="${videoId}">
    <div id="primary">${moviePlayer(video, 'movie_player', anchors)}${video && metadata(video, layout)}${comments}</div>
    <div id="secondary">${panel}<div id="related">${related.map((each) => card(each))}</div></div></ytd-watch-flexy>`;
}

/** The next Short is in the document too, with an action bar of its own. */
export function shortsBody({ video, related, layout }: Watching): Html {
  const actions = html`${pill('like', 'Like')}${pill('dislike', 'Dislike')}${pill('share', 'Share')}`;
  const bar = {
    current: html`<reel-action-bar-view-model data-rerender>${actions}</reel-action-bar-view-model>`,
    old: html`<ytd-reel-player-overlay-renderer><div id="actions" data-rerender>${actions}</div></ytd-reel-player-overlay-renderer>`,
    newest: html`<div id="actions"></div><div class="bar ytReelPlayerOverlayViewModelActionsContainer" data-rerender>${actions}</div>`,
    'no-anchor': html`<div class="bar">${actions}</div>`,
  }[layout];
  const [next] = related;
  return html`<ytd-shorts>
    <ytd-reel-video-renderer ${layout === 'old' && html`is-active`}>${moviePlayer(video, 'shorts-player', false)}${late(bar)}</ytd-reel-video-renderer>
    ${
      next &&
      html`<ytd-reel-video-renderer><div class="html5-video-player" style="${backdrop(next)}"></div>${bar}</ytd-reel-video-renderer>
      <button id="next-short" class="pill" aria-label="Next video" data-href="/shorts/${next.id}">${icon('down')}</button>`
    }</ytd-shorts>`;
}

export function musicBody({ videoId, video, related, layout }: Watching): Html {
  const anchors = {
    current: html`<div class="middle-controls-buttons" data-rerender>${pill('dislike', 'Dislike')}${pill('like', 'Like')}</div>`,
    old: html`<div class="right-controls-buttons" data-rerender>${pill('more', 'More')}</div>`,
    newest: html`<div class="ytMusicMiniPlayerRightSection" data-rerender>${pill('more', 'More')}</div>`,
    'no-anchor': html``,
  }[layout];
  const playing = html`${icon('play')}${icon('next')}<div class="middle-controls">
    <span class="picture" style="${video && backdrop(video)}"></span>
    <span><b class="title ytmusic-player-bar">${video?.title}</b><small class="byline">${video?.channel}</small></span>
    <span class="advertisement ytmusic-player-bar" hidden>Ad</span>${late(anchors)}</div>`;
  const classic = html`<ytmusic-player-bar>${playing}</ytmusic-player-bar>`;
  const bar = {
    current: classic,
    old: classic,
    newest: html`<footer><ytmusic-miniplayer style="display: contents">${playing}</ytmusic-miniplayer></footer>`,
    'no-anchor': html`<footer>${playing}</footer>`,
  };
  return html`<ytmusic-player-page><div id="primary">${moviePlayer(video, 'movie_player', false)}
    ${video && html`<a class="ytp-title-link yt-uix-sessionlink" href="https://music.youtube.com/watch?v=${videoId}">${video.title}</a>`}</div>
    <div id="secondary"><h2>Up next</h2><div id="related">${related.map((each) => card(each))}</div></div>
    ${bar[layout]}
    </ytmusic-player-page>`;
}

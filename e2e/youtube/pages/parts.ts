import type { Video } from '../catalogue/video';
import { clock } from '../innertube/text';
import { thumbnailUrl } from '../media/thumbnail';
import { type Html, html } from './html';

const ICONS = {
  menu: 'M3 6h18M3 12h18M3 18h18',
  search: 'M10 4a6 6 0 1 0 0 12 6 6 0 0 0 0-12zM15 15l6 6',
  like: 'M3 11h4v9H3zM7 11l4-7h2v6h7l-2 10H7',
  dislike: 'M21 13h-4V4h4zM17 13l-4 7h-2v-6H4L6 4h11',
  share: 'M14 5l7 7-7 7v-4c-5 0-8 1-11 4 1-6 4-9 11-10z',
  save: 'M6 4h12v16l-6-4-6 4z',
  more: 'M5 12h1M12 12h1M19 12h1',
  play: 'M7 4l13 8-13 8z',
  next: 'M5 5l10 7-10 7zM19 5v14',
  down: 'M5 9l7 7 7-7',
  full: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
};
type Icon = keyof typeof ICONS;

export const icon = (name: Icon): Html =>
  html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;

export const pill = (name: Icon, label: string, text = ''): Html =>
  html`<button class="pill" aria-label="${label}">${icon(name)}${text}</button>`;

export const avatar = (name: string): Html => html`<span class="avatar">${[...name][0]}</span>`;

export const masthead = (site: string): Html => html`<header id="masthead">
  <a href="/" id="logo">${icon('menu')}Stand-in ${site}</a>
  <span id="search">Search${icon('search')}</span><span class="sign-in">Sign in</span></header>`;

export const backdrop = (video: Video, large = false): string => {
  const size = large && video.thumbnail !== 'letterbox-only' ? 'maxresdefault' : 'mqdefault';
  return `background-image:url(${thumbnailUrl(video, size)})`;
};

export function card(video: Video, list?: string): Html {
  const href = video.short ? `/shorts/${video.id}` : `/watch?v=${video.id}${list ? `&list=${list}` : ''}`;
  return html`<a class="card" href="${href}">
    <span class="picture" style="${backdrop(video)}"><span class="length">${clock(video.seconds)}</span></span>
    <span><b>${video.title}</b><small>${video.channel}</small><small>1.2M views • 7 years ago</small></span></a>`;
}

/** Markup that pages/browser/app.js shows a moment after the rest, and later renders again. */
export const late = (content: Html): Html => html`<template data-late>${content}</template>`;

export function moviePlayer(video: Video | undefined, id: string, controls: boolean): Html {
  return html`<div id="${id}" class="html5-video-player" style="${video && backdrop(video, true)}">
    <video class="video-stream html5-main-video" muted></video><p class="ytp-error" hidden></p>
    <div class="ytp-chrome-bottom"><div class="ytp-left-controls">${icon('play')}${icon('next')}
      <span>0:00 / ${clock(video?.seconds ?? 0)}</span></div>
      ${controls && html`<div class="ytp-right-controls">${icon('full')}</div>`}</div></div>`;
}

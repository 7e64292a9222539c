import { findTarget } from '../../shared/links';

/** Every YouTube selector is in this file. When the site is redesigned, this is what changes. */

export type Surface = 'watch' | 'shorts' | 'music' | 'playlist';

export interface Anchor {
  selector: string;
  position: InsertPosition;
  /** The place is dark whatever the theme. */
  isDark?: boolean;
}

const atEnd = (selector: string, isDark?: boolean): Anchor => ({ selector, position: 'beforeend', isDark });
const atStart = (selector: string, isDark?: boolean): Anchor => ({ selector, position: 'afterbegin', isDark });

/** Best first. Comments and the playlist panel reuse ids, so each selector is scoped. */
const ANCHORS: Record<Surface, Anchor[]> = {
  watch: [
    atEnd('ytd-watch-metadata #top-level-buttons-computed'),
    atEnd('ytd-menu-renderer.ytd-watch-metadata > div'),
    atEnd('ytd-watch-metadata #actions-inner'),
    atEnd('ytd-watch-metadata #actions'),
    { selector: 'ytd-watch-metadata #subscribe-button', position: 'afterend' },
    atEnd('#menu-container #top-level-buttons-computed'),
    atStart('.ytp-right-controls:not(#inline-preview-player *)', true),
  ],
  shorts: [
    atStart('ytd-reel-video-renderer:has(#shorts-player) reel-action-bar-view-model'),
    atStart('ytd-reel-video-renderer:has(#shorts-player) .ytReelPlayerOverlayViewModelActionsContainer'),
    // Newer pages keep #actions as an empty shell.
    atStart('ytd-reel-video-renderer:has(#shorts-player) #actions:has(button)'),
    atStart('.ytReelPlayerOverlayViewModelActionsContainer'),
    atStart('ytd-reel-player-overlay-renderer #actions:has(button)'),
  ],
  music: [
    atEnd('ytmusic-player-bar .middle-controls-buttons', true),
    atStart('ytmusic-player-bar .right-controls-buttons', true),
    atStart('ytmusic-player-bar #right-controls', true),
    atEnd('ytmusic-player-bar', true),
    atStart('ytmusic-miniplayer .ytMusicMiniPlayerRightSection', true),
    // A narrow window has no right section.
    atEnd('ytmusic-miniplayer .ytMusicMiniPlayerMiddleSection', true),
    atEnd('ytmusic-miniplayer .ytMusicMiniPlayerLeftSection', true),
  ],
  playlist: [
    atEnd('ytd-browse:not([hidden]) yt-flexible-actions-view-model .ytFlexibleActionsViewModelActionRow'),
    atEnd('yt-flexible-actions-view-model .ytFlexibleActionsViewModelActionRow'),
    atEnd('ytd-playlist-header-renderer #actions'),
    atEnd('ytd-playlist-header-renderer .immersive-header-content'),
    atEnd('ytd-playlist-sidebar-primary-info-renderer:not([hidden])'),
  ],
};

export const PLAYERS = '#movie_player, #shorts-player';
export const WATCH_PLAYER = '#movie_player';
export const AD_SHOWING = '#movie_player:is(.ad-showing, .ad-interrupting)';
export const NAVIGATION_EVENTS = ['yt-navigate-finish', 'yt-page-data-updated'];

export function currentSurface(): Surface | undefined {
  if (location.hostname === 'music.youtube.com') return 'music';
  const [, first] = location.pathname.split('/');
  if (first === 'watch' || first === 'live') return 'watch';
  return first === 'shorts' || first === 'playlist' ? first : undefined;
}

/** The first visible place for the button. */
export function findAnchor(surface: Surface): (Anchor & { element: Element; isBest: boolean }) | undefined {
  for (const [rank, anchor] of ANCHORS[surface].entries()) {
    const element = [...document.querySelectorAll(anchor.selector)].find((candidate) => candidate.checkVisibility());
    if (element) return { ...anchor, element, isBest: rank === 0 };
  }
  return undefined;
}

/** Read afresh each time: the site changes videos without loading a page. */
export function currentVideoId(): string | undefined {
  // Music keeps playing while the user browses, and its address then names no video.
  const playerLink =
    currentSurface() === 'music'
      ? document.querySelector<HTMLAnchorElement>('a.yt-uix-sessionlink[href]')?.href
      : undefined;
  const targets = [location.href, playerLink].map((link) => (link ? findTarget(link, true) : undefined));
  return targets.find((target) => target?.kind === 'video')?.id;
}

export function playheadSeconds(): number {
  const videos = [...document.querySelectorAll<HTMLVideoElement>(`:is(${PLAYERS}) video`)];
  return (videos.find((video) => video.checkVisibility()) ?? document.querySelector('video'))?.currentTime ?? 0;
}

export function isDarkTheme(): boolean {
  return document.documentElement.hasAttribute('dark');
}

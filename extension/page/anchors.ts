import { findTarget, type ListTarget } from '../../shared/links';

/** Every YouTube selector is in this file. When the site is redesigned, this is what changes. */

export type Surface = 'watch' | 'shorts' | 'music' | 'playlist' | 'channel' | 'music-list';

export interface Anchor {
  selector: string;
  position: InsertPosition;
  /** The place is dark whatever the theme. */
  isDark?: boolean;
}

const atEnd = (selector: string, isDark?: boolean): Anchor => ({ selector, position: 'beforeend', isDark });
const atStart = (selector: string, isDark?: boolean): Anchor => ({ selector, position: 'afterbegin', isDark });

const after = (selector: string, isDark?: boolean): Anchor => ({ selector, position: 'afterend', isDark });

/** Best first. Comments and the playlist panel reuse ids, so each selector is scoped. */
const ANCHORS: Record<Surface, Anchor[]> = {
  watch: [
    atEnd('ytd-watch-metadata #top-level-buttons-computed'),
    atEnd('ytd-menu-renderer.ytd-watch-metadata > div'),
    atEnd('ytd-watch-metadata #actions-inner'),
    atEnd('ytd-watch-metadata #actions'),
    after('ytd-watch-metadata #subscribe-button'),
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
  // A list's header is narrow, so the button has a line of its own.
  playlist: [
    after('ytd-browse:not([hidden]) yt-flexible-actions-view-model .ytFlexibleActionsViewModelActionRow:last-of-type'),
    after('yt-flexible-actions-view-model .ytFlexibleActionsViewModelActionRow'),
    after('ytd-playlist-header-renderer #actions'),
    atEnd('ytd-playlist-header-renderer .immersive-header-content'),
    atEnd('ytd-playlist-sidebar-primary-info-renderer:not([hidden])'),
  ],
  channel: [
    atEnd('ytd-browse:not([hidden]) yt-page-header-renderer yt-flexible-actions-view-model'),
    atEnd('ytd-c4-tabbed-header-renderer #buttons'),
    atEnd('#channel-header-container #buttons'),
  ],
  'music-list': [
    after('ytmusic-responsive-header-renderer #action-buttons', true),
    atEnd('ytmusic-detail-header-renderer .action-buttons', true),
    atEnd('ytmusic-editable-playlist-detail-header-renderer .action-buttons', true),
  ],
};

export const PLAYERS = '#movie_player, #shorts-player';
const MUSIC_BARS = 'ytmusic-player-bar, ytmusic-miniplayer';
export const PLAYER_CONTROLS = `${PLAYERS}, ${MUSIC_BARS}`;
export const WATCH_PLAYER = '#movie_player';
export const AD_SHOWING = '#movie_player:is(.ad-showing, .ad-interrupting)';
export const NAVIGATION_EVENTS = ['yt-navigate-finish', 'yt-page-data-updated'];

const isOnMusic = (): boolean => location.hostname === 'music.youtube.com';

export function videoSurface(): Surface | undefined {
  if (isOnMusic()) return 'music';
  const [, first] = location.pathname.split('/');
  if (first === 'watch' || first === 'live') return 'watch';
  return first === 'shorts' ? first : undefined;
}

/** The list whose own page this is. */
export function currentList(): ListTarget | undefined {
  const target = findTarget(location.href, true);
  return target?.kind === 'video' || location.pathname === '/watch' ? undefined : target;
}

export function listSurface({ kind }: ListTarget): Surface | undefined {
  if (kind === 'channel') return isOnMusic() ? undefined : kind;
  return isOnMusic() ? 'music-list' : 'playlist';
}

/** The strip of the player that holds its seek bar. */
export function seekBarBox(): DOMRect | undefined {
  const bars = [...document.querySelectorAll(`${MUSIC_BARS}, :is(${PLAYERS}) .ytp-chrome-bottom`)];
  return bars.findLast((bar) => bar.checkVisibility())?.getBoundingClientRect();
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
  const playerLink = isOnMusic()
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

import type { FormatId } from '../../../shared/ump';
import { AD_SHOWING, WATCH_PLAYER } from '../../page/anchors';

/** The parts of YouTube's player that a capture uses. */

export interface PlayerResponse {
  streamingData?: {
    licenseInfos?: unknown;
    adaptiveFormats?: (FormatId & { mimeType: string; drmFamilies?: unknown[] })[];
  };
  [field: string]: unknown;
}

export interface Player extends Element {
  getPlayerResponse(): PlayerResponse | null;
  getPlayerState?(): number;
  pauseVideo(): void;
  seekTo(seconds: number, mayFetch: boolean): void;
  loadVideoById(video: { videoId: string; startSeconds: number }): void;
  setPlaybackQualityRange?(lowest: string, highest: string): void;
  getAvailableAudioTracks?(): { getLanguageInfo?(): { id?: string } }[];
  setAudioTrack?(track: unknown): void;
}

interface YouTubeWindow {
  ytInitialPlayerResponse?: PlayerResponse;
  ytcfg?: { get?(key: string): unknown };
}

const page = window as YouTubeWindow;

/** The player, once it has its API. */
export function findPlayer(): Player | undefined {
  const player = document.querySelector<Player>(WATCH_PLAYER);
  return typeof player?.seekTo === 'function' ? player : undefined;
}

export function isAdShowing(): boolean {
  return document.querySelector(AD_SHOWING) !== null;
}

/** During an ad too, this is the song's. */
export function playerResponse(): PlayerResponse | undefined {
  return findPlayer()?.getPlayerResponse() ?? page.ytInitialPlayerResponse;
}

/** A page that does not say counts as signed in. */
export function isSignedIn(): boolean {
  return page.ytcfg?.get?.('LOGGED_IN') !== false;
}

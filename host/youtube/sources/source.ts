import type { YouTubeContext } from '../context';
import type { VideoDetails } from '../details';

export type SourceName = 'routes' | 'tab' | 'yt-dlp' | 'last-routes';

/** One encoding of a video's sound. */
export interface AudioStream {
  itag: number;
  /** Equal only for the very same bytes. */
  key: string;
  container: 'webm' | 'mp4';
  /** Absent when YouTube does not state it. */
  bytes?: number;
  kbps: number;
  seconds: number;
  /** Audio that ends before this is incomplete. */
  minSeconds: number;
  /** Worth replacing as soon as something better is offered. */
  isFallback: boolean;
  isOriginal: boolean;
  loudnessLufs?: number;
}

/** A video's facts and one stream of its audio. No media is fetched until `download`. */
export interface AudioOffer {
  details: VideoDetails;
  /** The thumbnails that YouTube lists, in its own shape. */
  thumbnails?: unknown;
  stream: AudioStream;
  /** Bytes fetched under the same key may be kept. Without one, a download starts at 0. */
  resumeKey?: string;
  /** How the audio is had, for the self-check. */
  remark?: string;
  download(offset: number, signal: AbortSignal): AsyncGenerator<Uint8Array>;
}

/**
 * Offers to try, one at a time. Whatever goes wrong with one is thrown back in, and brings the next.
 * When there is no next, the reason is thrown: a `TunekeepError`, or `NotApplicable`.
 * `next` says that the offer has delivered, and `return` that no audio is wanted. Both end it, and free what it holds.
 */
export type AudioOffers = AsyncGenerator<AudioOffer, void>;

/** A way to turn a video id into facts and bytes, or into a reason. e2e/sources/contract.test.ts holds each one to this. */
export type AudioSource = (videoId: string, context: YouTubeContext) => AudioOffers;

/** This way cannot be tried just now, which says nothing about the video. */
export class NotApplicable extends Error {}

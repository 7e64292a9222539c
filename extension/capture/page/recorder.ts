import type { CaptureChunk, CaptureWish } from '../../../shared/protocol/capture';
import { type FormatId, formatIdOf, isSameFormat, type Segment } from '../../../shared/ump';
import { HeldAudio } from './held-audio';
import { findPlayer, isAdShowing, isSignedIn, type Player, playerResponse } from './player';
import type { AnswerListener } from './sabr-answers';

/** A seek to the very end of what is held may land in the next segment. */
const OVERLAP_SECONDS = 2;
const READ_WAIT_MS = 1000;
/** Longer than a wait for the hourly budget. Without a word for so long, the extension has been switched off. */
const ORPHANED_MS = 65 * 60_000;
const PLAYING = 1;

/** Keeps one video's audio as the player fetches it, and moves the paused player on through the video. */
export class Recorder implements AnswerListener {
  private readonly held = new HeldAudio();
  private readonly fetched: FormatId[] = [];
  private wish: CaptureWish | undefined;
  private mustReload = false;
  private hasChosenTrack = false;
  private soughtSeconds = 0;
  private openAnswers = 0;
  private backoffEndsAt = 0;
  private isProtected = false;
  private wakeReader = (): void => undefined;
  private orphanTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly videoId: string) {
    this.noteContact();
  }

  /** The page's facts as JSON, or nothing while it has none. */
  describe(): string {
    const response = playerResponse();
    if (!response) return '';
    const { playabilityStatus, videoDetails, streamingData, microformat } = response;
    const facts = { playabilityStatus, videoDetails, streamingData, microformat };
    return JSON.stringify({ playerResponse: facts, isSignedIn: isSignedIn() });
  }

  async read(wish: CaptureWish): Promise<CaptureChunk> {
    this.noteContact();
    if (wish.audioTrackId !== this.wish?.audioTrackId) this.hasChosenTrack = false;
    this.wish = wish;
    this.mustReload ||= wish.reload;
    this.held.want(wish.format, wish.offset);
    let bytes = this.held.take();
    this.steer();
    if (bytes.length === 0) {
      await new Promise<void>((resolve) => {
        this.wakeReader = resolve;
        setTimeout(resolve, READ_WAIT_MS);
      });
      bytes = this.held.take();
    }
    return {
      base64: this.isProtected ? '' : base64Of(bytes),
      isWaiting: isAdShowing() || Date.now() < this.backoffEndsAt,
      isFetching: this.openAnswers > 0,
      isProtected: this.isProtected,
      fetched: this.fetched,
    };
  }

  noteProtection(): void {
    // An ad's protection says nothing about the song.
    if (!isAdShowing()) this.isProtected = true;
  }

  onAnswerStart(): void {
    this.openAnswers++;
  }

  onSegment(segment: Segment): void {
    const format = formatIdOf(segment.header);
    if (segment.header.videoId !== this.videoId || !this.isClearAudio(format)) return;
    if (!this.fetched.some((other) => isSameFormat(other, format))) this.fetched.push(format);
    this.held.add(segment);
  }

  onBackoff(milliseconds: number): void {
    this.backoffEndsAt = Date.now() + milliseconds;
  }

  onAnswerEnd(): void {
    this.openAnswers--;
    this.wakeReader();
    this.steer();
  }

  /** Does what the player needs next. An ad is left alone: it is neither paused nor skipped. */
  steer(): void {
    const player = findPlayer();
    if (!player || isAdShowing()) return;
    if (player.getPlayerState?.() === PLAYING) player.pauseVideo();
    if (!this.held.wantsMore || this.isProtected) return;
    const seconds = Math.max(0, this.held.reachMs / 1000 - OVERLAP_SECONDS);
    if (this.mustReload) {
      this.mustReload = false;
      this.hasChosenTrack = false;
      player.loadVideoById({ videoId: this.videoId, startSeconds: seconds });
    } else {
      this.chooseTrack(player);
      // A seek would cut off the answer that is on its way.
      if (seconds === this.soughtSeconds || this.openAnswers > 0) return;
      player.seekTo(seconds, true);
    }
    this.soughtSeconds = seconds;
  }

  private chooseTrack(player: Player): void {
    if (this.hasChosenTrack || this.fetched.length === 0) return;
    this.hasChosenTrack = true;
    player.setPlaybackQualityRange?.('tiny', 'tiny');
    const id = this.wish?.audioTrackId;
    const track = id && player.getAvailableAudioTracks?.().find((each) => each.getLanguageInfo?.().id === id);
    if (track) player.setAudioTrack?.(track);
  }

  private isClearAudio(format: FormatId): boolean {
    const { licenseInfos, adaptiveFormats = [] } = playerResponse()?.streamingData ?? {};
    const listed = adaptiveFormats.find((each) => isSameFormat(each, format));
    if (licenseInfos || listed?.drmFamilies?.length) this.isProtected = true;
    return !this.isProtected && Boolean(listed?.mimeType.startsWith('audio/'));
  }

  private noteContact(): void {
    clearTimeout(this.orphanTimer);
    this.orphanTimer = setTimeout(() => document.hidden && window.close(), ORPHANED_MS);
  }
}

function base64Of(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 0x8000) text += String.fromCharCode(...bytes.subarray(at, at + 0x8000));
  return btoa(text);
}

import { setTimeout as sleep } from 'node:timers/promises';
import { TunekeepError } from '../../../shared/errors';
import { MediaRefused } from '../context';
import { detailsOfPlayer, type VideoDetails } from '../details';
import { dig, textOf } from '../json';
import { mediaAddress } from '../media/fetch';
import { downloadRanges, refusesFirstBytes } from '../media/ranges';
import type { SabrAddress } from '../media/sabr';
import type { StallTimer } from '../media/stall-timer';
import { adWaitMs } from '../player/ads';
import { assertPlayable } from '../player/playability';
import type { PlayerResponse } from '../player/response';
import { type ChosenStream, chooseStream } from '../player/streams';
import type { Route } from '../route-table';
import type { AudioOffer } from '../sources/source';
import type { Asking, RouteAnswer } from './ask';
import type { Deciphering } from './deciphering';

export interface Attempt extends Asking {
  stallTimer: StallTimer;
  damagedStreams: Set<string>;
}

/** The best audio that one route has for a video. Nothing is fetched until `download`. */
export class RouteAudio implements AudioOffer {
  readonly details: VideoDetails;
  readonly thumbnails: unknown;
  readonly stream: ChosenStream;
  private readonly response: PlayerResponse;
  private readonly isPlain: boolean;
  private plainAddress: URL | undefined;

  constructor(
    readonly route: Route,
    private readonly answer: RouteAnswer,
    private readonly attempt: Attempt,
    private readonly isRenewal: boolean,
    private readonly deciphering: Deciphering | undefined,
  ) {
    this.response = answer.response;
    assertPlayable(this.response, attempt.videoId);
    this.details = detailsOfPlayer(this.response);
    this.thumbnails = this.response.videoDetails?.thumbnail;
    this.stream = chooseStream(this.response, {
      muxed: route.muxed,
      codec: attempt.context.codec,
      avoid: attempt.damagedStreams,
    });
    this.isPlain = !answer.readyAddress && Boolean(this.stream.format.url || this.stream.format.signatureCipher);
    if (!this.isPlain && (route.muxed || !this.response.streamingData?.serverAbrStreamingUrl)) {
      throw new TunekeepError('youtube.changed', 'The audio has no address');
    }
  }

  /** SABR always starts afresh. */
  get resumeKey(): string | undefined {
    return this.isPlain ? this.stream.key : undefined;
  }

  /** Which solver read which build of the player. */
  get remark(): string | undefined {
    return this.deciphering && `deciphered by ${this.deciphering.current.label}`;
  }

  /** Whether a refusal was for the address itself. One for the token spares the first bytes. */
  async isAddressRefused(error: unknown, signal: AbortSignal): Promise<boolean> {
    if (!(error instanceof MediaRefused) || error.status !== 403) return false;
    if (!this.isPlain || this.route.token === 'none') return true;
    return this.plainAddress !== undefined && refusesFirstBytes(this.plainAddress, this.answer.userAgent, signal);
  }

  async *download(offset: number, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    const { credentials, stallTimer } = this.attempt;
    const { url, signatureCipher, contentLength } = this.stream.format;
    const { userAgent } = this.answer;
    const token = await credentials.tokenFor(this.route, this.isRenewal);
    if (!this.isPlain) return yield* this.downloadSabr(token, signal);
    const address = await this.unscramble(url, signatureCipher);
    if (token) address.searchParams.set('pot', token);
    this.plainAddress = address;
    await this.sitOutAds(signal);
    const totalBytes = contentLength || undefined;
    yield* stallTimer.watch(
      downloadRanges({ url: address, userAgent, totalBytes }, offset, stallTimer, signal),
      offset,
    );
  }

  private async *downloadSabr(token: string | undefined, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    const { answer, stream, route } = this;
    const { credentials, stallTimer, context, videoId } = this.attempt;

    const { SabrTransfer } = await import('../media/sabr');
    const transfer = new SabrTransfer(
      {
        ...(await this.sabrAddress(this.response)),
        audio: stream.format,
        videoId,
        origin: answer.origin,
        client: { clientName: answer.clientId, clientVersion: answer.clientVersion },
        userAgent: answer.userAgent,
        token,
        renewToken: () => credentials.tokenFor(route, true).catch(() => undefined),
        onAdWait: (until) => context.onProgress({ phase: 'ad', until }),
        reload: async (context) => {
          const { response } = await answer.reload(context);
          assertPlayable(response, videoId);
          if (
            chooseStream(response, { codec: this.attempt.context.codec, avoid: this.attempt.damagedStreams }).key !==
            stream.key
          ) {
            throw new MediaRefused('The stream changed');
          }
          return this.sabrAddress(response);
        },
      },
      stallTimer,
    );
    await this.sitOutAds(signal);
    yield* stallTimer.watch(transfer.bytes(signal), 0);
  }

  private async sabrAddress({ streamingData, playerConfig }: PlayerResponse): Promise<SabrAddress> {
    const config = dig(
      playerConfig,
      'mediaCommonConfig',
      'mediaUstreamerRequestConfig',
      'videoPlaybackUstreamerConfig',
    );
    const url = this.answer.readyAddress ?? (await this.unscramble(streamingData?.serverAbrStreamingUrl));
    return { url, config: textOf(config) };
  }

  private async unscramble(url: string | undefined, cipher?: string): Promise<URL> {
    const { clientVersion } = this.answer;
    const address = mediaAddress(this.deciphering ? await this.deciphering.decipher(url, cipher) : (url ?? ''));
    // youtubei.js stamps its own built-in version, which need not be the one that asked.
    if (address.searchParams.has('cver')) address.searchParams.set('cver', clientVersion);
    return address;
  }

  private async sitOutAds(signal: AbortSignal): Promise<void> {
    const waitMs = adWaitMs(this.response);
    const until = this.answer.at + waitMs + 250;
    if (waitMs === 0 || until <= Date.now()) return;
    this.attempt.context.onProgress({ phase: 'ad', until });
    await sleep(until - Date.now(), undefined, { signal });
  }
}

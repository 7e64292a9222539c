import { setTimeout as sleep } from 'node:timers/promises';
import {
  FormatInitializationMetadata,
  NextRequestPolicy,
  ReloadPlaybackContext,
  StreamProtectionStatus,
  UMPPartId,
  VideoPlaybackAbrRequest,
} from 'googlevideo/protos';
import { SabrStream } from 'googlevideo/sabr-stream';
import type { SabrFormat } from 'googlevideo/shared-types';
import { EnabledTrackTypes, Logger, LogLevel } from 'googlevideo/utils';
import { messageOf, TunekeepError } from '../../../shared/errors';
import { Condition } from '../../system/tasks';
import { MediaRefused } from '../context';
import type { Format } from '../player/response';
import { fetchMedia, Hiccup } from './fetch';
import type { StallTimer } from './stall-timer';
import { readParts, SegmentGate, type UmpPart } from './ump';

Logger.getInstance().setLogLevels(LogLevel.NONE);

const MAX_FRUITLESS_REQUESTS = 6;
const MAX_RELOADS = 3;
/** Backoffs from this length on are ads, and are shown; their sum is bounded. */
const AD_BACKOFF_MS = 1000;
const MAX_AD_BACKOFF_MS = 180_000;

export interface SabrAddress {
  url: URL;
  config: string;
}

export interface SabrDownload extends SabrAddress {
  audio: Format;
  video: Format;
  seconds: number;
  client: { clientName: number; clientVersion: string };
  userAgent: string;
  token?: string;
  renewToken(): Promise<string | undefined>;
  reload(context: ReloadPlaybackContext): Promise<SabrAddress>;
  onAdWait(until: number): void;
}

/**
 * Downloads audio over SABR, always from the start. googlevideo speaks the protocol;
 * its fetch is ours, and each answer passes the guards here before the library sees it.
 */
export class SabrTransfer {
  private readonly stream: SabrStream;
  private readonly gate: SegmentGate;
  private readonly stop = new AbortController();
  private readonly drained = new Condition();
  private readonly initialised = new Set<string>();
  private isDrained = false;
  private fruitless = 0;
  private reloads = 0;
  private adBackoffMs = 0;
  private notBefore = 0;
  private hasRenewed = false;

  constructor(
    private readonly download: SabrDownload,
    private readonly stallTimer: StallTimer,
  ) {
    this.gate = new SegmentGate(download.audio);
    this.stream = new SabrStream({
      fetch: (url, init) => this.exchange(String(url), init).catch((error) => this.fail(error)),
      serverAbrStreamingUrl: download.url.href,
      videoPlaybackUstreamerConfig: download.config,
      poToken: download.token,
      clientInfo: download.client,
      // It insists on a video format, even to fetch audio alone.
      formats: [sabrFormat(download.audio), sabrFormat(download.video)],
      durationMs: download.seconds * 1000,
    });
  }

  async *bytes(signal: AbortSignal): AsyncGenerator<Uint8Array> {
    signal.throwIfAborted();
    const { audio, video } = this.download;
    const cancel = (): void => this.end(signal.reason);
    signal.addEventListener('abort', cancel);
    let received = 0;
    try {
      const { audioStream } = await this.stream.start({
        audioFormat: sabrFormat(audio),
        videoFormat: sabrFormat(video),
        enabledTrackTypes: EnabledTrackTypes.AUDIO_ONLY,
        maxRetries: 3,
      });
      const reader = audioStream.getReader();
      while (received !== audio.contentLength) {
        const reading = reader.read();
        this.isDrained = true;
        this.drained.notify();
        const next = await reading;
        this.isDrained = false;
        if (next.done) break;
        received += next.value.length;
        yield next.value;
      }
    } catch (error) {
      signal.throwIfAborted();
      const cause = this.stop.signal.reason ?? error;
      throw cause instanceof TunekeepError ? cause : new MediaRefused(messageOf(cause));
    } finally {
      signal.removeEventListener('abort', cancel);
      this.end(undefined);
    }
    // The library also reports "finished" after giving up.
    if (audio.contentLength && received !== audio.contentLength) {
      throw new MediaRefused(`${received} of ${audio.contentLength} bytes arrived`);
    }
  }

  private end(reason: unknown): void {
    this.stop.abort(reason);
    this.stream.abort();
  }

  private fail(error: unknown): never {
    this.end(error);
    throw error;
  }

  private async exchange(url: string, init: RequestInit | undefined): Promise<Response> {
    const { signal } = this.stop;
    // The library has no backpressure, and its retries ignore the server's backoff.
    await this.drained.until(() => this.isDrained, signal);
    await sleep(Math.max(0, this.notBefore - Date.now()), undefined, { signal });
    if (this.fruitless++ >= MAX_FRUITLESS_REQUESTS) throw new MediaRefused('The media server sends no audio');
    const headers = { ...(init?.headers as Record<string, string>), 'user-agent': this.download.userAgent };
    const request = withoutPreferredVideo(init?.body as Uint8Array);
    const passed: UmpPart[] = [];
    for (let isAnswered = false; !isAnswered; ) {
      try {
        const { body } = await fetchMedia(url, { method: 'POST', headers, body: request }, signal);
        for await (const part of readParts(body)) passed.push(...(await this.screen(part)));
        isAnswered = true;
      } catch (error) {
        if (!(error instanceof Hiccup)) throw error;
        // Whole segments are kept, and the next request goes on from them.
        isAnswered = passed.some(({ type }) => type === UMPPartId.MEDIA_END);
        if (!isAnswered) await this.stallTimer.recoverFrom(error, signal);
      }
    }
    return new Response(Buffer.concat(passed.map(({ raw }) => raw)), {
      headers: { 'content-type': 'application/vnd.yt-ump' },
    });
  }

  /** The parts to hand on in place of this one. */
  private async screen(part: UmpPart): Promise<UmpPart[]> {
    switch (part.type) {
      case UMPPartId.MEDIA_HEADER:
      case UMPPartId.MEDIA:
      case UMPPartId.MEDIA_END: {
        const segment = this.gate.add(part);
        if (segment.length) {
          this.fruitless = 0;
          this.adBackoffMs = 0;
        }
        return segment;
      }
      case UMPPartId.FORMAT_INITIALIZATION_METADATA:
        // A repeat would erase the library's record of the segments so far.
        return this.isFirstOfItsFormat(part) ? [part] : [];
      case UMPPartId.NEXT_REQUEST_POLICY:
        this.noteBackoff(NextRequestPolicy.decode(part.payload).backoffTimeMs ?? 0);
        return [part];
      case UMPPartId.STREAM_PROTECTION_STATUS:
        await this.noteTokenStatus(StreamProtectionStatus.decode(part.payload).status ?? 0);
        return [];
      case UMPPartId.RELOAD_PLAYER_RESPONSE:
        await this.reload(ReloadPlaybackContext.decode(part.payload));
        return [];
      default:
        return [part];
    }
  }

  private isFirstOfItsFormat({ payload }: UmpPart): boolean {
    const { itag, xtags } = FormatInitializationMetadata.decode(payload).formatId ?? {};
    const key = `${itag}:${xtags}`;
    return !this.initialised.has(key) && Boolean(this.initialised.add(key));
  }

  private noteBackoff(milliseconds: number): void {
    this.notBefore = Date.now() + milliseconds;
    if (milliseconds < AD_BACKOFF_MS) return;
    this.adBackoffMs += milliseconds;
    if (this.adBackoffMs > MAX_AD_BACKOFF_MS)
      throw new TunekeepError('download.failed', 'The media server only asks to wait');
    this.stallTimer.spend(-milliseconds);
    this.download.onAdWait(this.notBefore);
  }

  /** 1 is accepted, 2 pending and 3 refused. */
  private async noteTokenStatus(status: number): Promise<void> {
    if (status >= 3) throw new MediaRefused('The token was refused');
    if (status < 2 || this.hasRenewed) return;
    this.hasRenewed = true;
    const token = await this.download.renewToken();
    if (token) this.stream.setPoToken(token);
  }

  private async reload(context: ReloadPlaybackContext): Promise<void> {
    if (this.reloads++ >= MAX_RELOADS) throw new MediaRefused('The media server keeps asking for a reload');
    const { url, config } = await this.download.reload(context);
    this.stream.setStreamingURL(url.href);
    this.stream.setUstreamerConfig(config);
  }
}

/** The library lists the video format that it discards as preferred, for which long videos are refused. */
function withoutPreferredVideo(request: Uint8Array): Uint8Array {
  return VideoPlaybackAbrRequest.encode({
    ...VideoPlaybackAbrRequest.decode(request),
    preferredVideoFormatIds: [],
  }).finish();
}

function sabrFormat(format: Format): SabrFormat {
  return {
    ...format,
    lastModified: format.lastModified ?? '0',
    bitrate: format.bitrate ?? 0,
    approxDurationMs: format.approxDurationMs ?? 0,
    audioTrackId: format.audioTrack?.id,
  };
}

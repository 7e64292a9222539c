import { setTimeout as sleep } from 'node:timers/promises';
import { type ReloadPlaybackContext, UMPPartId, VideoPlaybackAbrRequest } from 'googlevideo/protos';
import { SabrStream } from 'googlevideo/sabr-stream';
import type { SabrFormat } from 'googlevideo/shared-types';
import { CompositeBuffer, UmpWriter } from 'googlevideo/ump';
import { buildSabrFormat, EnabledTrackTypes, Logger, LogLevel } from 'googlevideo/utils';
import { messageOf, TunekeepError } from '../../../shared/errors';
import { readParts, type UmpPart } from '../../../shared/ump';
import { MediaRefused } from '../context';
import type { Format } from '../player/response';
import { fetchMedia, Hiccup } from './fetch';
import { SabrGuards } from './sabr-guards';
import type { StallTimer } from './stall-timer';

Logger.getInstance().setLogLevels(LogLevel.NONE);

const UMP = 'application/vnd.yt-ump';

export interface SabrAddress {
  url: URL;
  config: string;
}

export interface SabrDownload extends SabrAddress {
  videoId: string;
  audio: Format;
  client: { clientName: number; clientVersion: string };
  userAgent: string;
  /** The site that a web client plays on. */
  origin?: string;
  token?: string;
  renewToken(): Promise<string | undefined>;
  reload(context: ReloadPlaybackContext): Promise<SabrAddress>;
  onAdWait(until: number): void;
}

/** Downloads audio over SABR, always from the start. googlevideo speaks the protocol, through our fetch and guards. */
export class SabrTransfer {
  private readonly stream: SabrStream;
  private readonly guards: SabrGuards;
  private readonly stop = new AbortController();
  private token: string | undefined;

  constructor(
    private readonly download: SabrDownload,
    private readonly stallTimer: StallTimer,
  ) {
    this.token = download.token;
    this.guards = new SabrGuards(download.audio, {
      renewToken: async () => {
        this.token = (await download.renewToken()) ?? this.token;
      },
      reload: async (context) => {
        const { url, config } = await download.reload(context);
        this.stream.setStreamingURL(url);
        this.stream.setUstreamerConfig(config);
      },
      noteAdWait: (milliseconds) => {
        stallTimer.spend(-milliseconds);
        download.onAdWait(Date.now() + milliseconds);
      },
    });
    this.stream = new SabrStream({
      // Without this option, under this very name, it would use Node's fetch and go past the proxy.
      fetchFunction: async (url, init) => this.respond(String(url), init?.body as Uint8Array),
      videoId: download.videoId,
      serverAbrStreamingUrl: download.url.href,
      videoPlaybackUstreamerConfig: download.config,
      clientInfo: download.client,
      formats: [sabrFormat(download.audio)],
    });
  }

  async *bytes(signal: AbortSignal): AsyncGenerator<Uint8Array> {
    signal.throwIfAborted();
    const { audio } = this.download;
    const cancel = (): void => this.end(signal.reason);
    signal.addEventListener('abort', cancel);
    let received = 0;
    try {
      const { audioStream } = this.stream.start({
        audioFormat: sabrFormat(audio),
        enabledTrackTypes: EnabledTrackTypes.AUDIO_ONLY,
        isPostLiveDvr: false,
        maxRetries: 3,
        // It would take a long ad for a stall. The stall timer knows better.
        stallDetectionMs: Infinity,
      });
      const reader = audioStream.getReader();
      while (received !== audio.contentLength) {
        const next = await reader.read();
        if (next.done) break;
        received += next.value.byteLength;
        yield next.value as Uint8Array;
      }
    } catch (error) {
      signal.throwIfAborted();
      const cause = this.stop.signal.reason ?? error;
      throw cause instanceof TunekeepError ? cause : new MediaRefused(messageOf(cause));
    } finally {
      signal.removeEventListener('abort', cancel);
      this.end(undefined);
    }
    if (audio.contentLength && received !== audio.contentLength) {
      throw new MediaRefused(`${received} of ${audio.contentLength} bytes arrived`);
    }
  }

  private end(reason: unknown): void {
    this.stop.abort(reason);
    void this.stream.abort();
  }

  /** An answer that is fetched and screened as the library reads it. A failure ends the transfer, past its retries. */
  private respond(url: string, request: Uint8Array): Response {
    const parts = this.exchange(url, request);
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      try {
        const next = await parts.next();
        if (next.done) controller.close();
        else controller.enqueue(framed(next.value));
      } catch (error) {
        this.end(error);
        throw error;
      }
    };
    const cancel = async (): Promise<void> => void (await parts.return(undefined));
    return new Response(new ReadableStream({ pull, cancel }, { highWaterMark: 0 }), {
      headers: { 'content-type': UMP },
    });
  }

  private async *exchange(url: string, request: Uint8Array): AsyncGenerator<UmpPart[]> {
    const { signal } = this.stop;
    // The library's retries ignore the server's backoff.
    await sleep(Math.max(0, this.guards.notBefore - Date.now()), undefined, { signal });
    this.guards.noteRequest();
    const init = { method: 'POST', headers: this.headers(), body: this.amended(request) };
    for (let hasSegment = false; ; ) {
      try {
        const response = await fetchMedia(url, init, signal);
        this.stream.setStreamingURL(response.url);
        for await (const part of readParts(response.body)) {
          const passed = await this.guards.screen(part);
          hasSegment ||= passed.some(({ type }) => type === UMPPartId.MEDIA_END);
          if (passed.length) yield passed;
        }
        return;
      } catch (error) {
        if (!(error instanceof Hiccup)) throw error;
        // Whole segments are kept, and the next request goes on from them.
        if (hasSegment) return;
        await this.stallTimer.recoverFrom(error, signal);
      }
    }
  }

  /** As the real player's, which names its site and no content type. */
  private headers(): Record<string, string> {
    const { userAgent, origin } = this.download;
    return { 'user-agent': userAgent, 'accept-encoding': 'identity', ...(origin && { origin, referer: `${origin}/` }) };
  }

  /** Adds the token of the moment, and reports all that is held, where the library remembers only 64 segments. */
  private amended(encoded: Uint8Array): Uint8Array {
    const request = VideoPlaybackAbrRequest.decode(encoded);
    if (request.streamerContext && this.token) request.streamerContext.poToken = Buffer.from(this.token, 'base64url');
    request.bufferedRanges = request.bufferedRanges.map(
      ({ formatId, startTimeMs = 0, durationMs = 0, endSegmentIndex }) => ({
        formatId,
        startTimeMs: '0',
        durationMs: String(Number(startTimeMs) + Number(durationMs)),
        startSegmentIndex: 1,
        endSegmentIndex,
      }),
    );
    return VideoPlaybackAbrRequest.encode(request).finish();
  }
}

function framed(parts: UmpPart[]): Uint8Array {
  const output = new CompositeBuffer();
  const writer = new UmpWriter(output);
  for (const { type, payload } of parts) writer.write(type, payload);
  return Buffer.concat(output.chunks);
}

function sabrFormat(format: Format): SabrFormat {
  const { contentLength, approxDurationMs, bitrate = 0, ...listed } = format;
  // It tells audio by the presence of a quality.
  const described = buildSabrFormat({ ...listed, bitrate, audioQuality: 'AUDIO_QUALITY_MEDIUM' });
  return { ...described, contentLength, approxDurationMs: approxDurationMs ?? 0 };
}

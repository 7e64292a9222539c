import { randomUUID } from 'node:crypto';
import { messageOf, TunekeepError } from '../../../shared/errors';
import type { CaptureChunk, CapturedPage, CaptureWish } from '../../../shared/protocol/capture';
import type { AskBrowser } from '../../../shared/protocol/questions';
import type { FormatId } from '../../../shared/ump';
import { type Clock, realClock } from '../../system/clock';
import { unlessAborted } from '../../system/tasks';
import { FinalRefusal, NotShown, type YouTubeContext } from '../context';
import type { Format } from '../player/response';
import { NotApplicable } from '../sources/source';

/** How long the player may bring nothing before it is made to load the video again, each time in a row. */
const IDLE_MS = [5000, 8000, 12_000];
/** An answer that is on its way earns the player more time, but not for ever. */
const LONGEST_FETCH_MS = 60_000;
/** Ads are sat out to their end, which for a skippable one can be minutes away. */
const LONGEST_WAIT_MS = 600_000;
/** A page's reply is due within a second, so a longer step is a laptop asleep. */
const LONGEST_STEP_MS = 3000;

/** The player does not fetch the format that was asked for. */
export class NotFetched extends TunekeepError {
  constructor(readonly fetched: FormatId[]) {
    super('download.failed', 'YouTube’s own player did not fetch the audio in a tab');
  }
}

/** One tab in which YouTube's own player fetches a video for us. Nothing that it says is trusted. */
export class Capture {
  private readonly captureId = randomUUID();
  private wasRead = false;

  constructor(
    private readonly browser: AskBrowser,
    private readonly context: Pick<YouTubeContext, 'signal' | 'beforePlayerRequest' | 'onProgress'>,
    private readonly clock: Clock = realClock,
  ) {}

  async open(videoId: string, wantsAac: boolean): Promise<CapturedPage> {
    const { captureId, context } = this;
    await context.beforePlayerRequest();
    const opening = this.browser('open-capture', { captureId, videoId, wantsAac });
    // The browser is offline, or its extension is older than this question.
    const page = await unlessAborted(opening, context.signal).catch((error) => {
      context.signal.throwIfAborted();
      throw new NotApplicable(detailOf(error));
    });
    if ('failure' in page) throw new NotShown(page.failure);
    return page;
  }

  /** The format's bytes from 0 on, until there are as many as it lists. */
  async *bytes(
    { itag, lastModified, xtags, audioTrack, contentLength = 0 }: Format,
    signal: AbortSignal,
  ): AsyncGenerator<Uint8Array> {
    const wanted = { format: { itag, lastModified, xtags }, audioTrackId: audioTrack?.id };
    // What an earlier reading took is gone from the page.
    let reload = this.wasRead;
    let stuck = { idleMs: 0, fetchingMs: 0, waitingMs: 0, reloads: 0 };
    this.wasRead = true;
    for (let offset = 0; offset < contentLength; ) {
      if (reload) await this.context.beforePlayerRequest();
      const askedAt = this.clock.now();
      const chunk = await this.read({ ...wanted, offset, reload }, signal);
      const stepMs = Math.min(LONGEST_STEP_MS, this.clock.now() - askedAt);
      const bytes = Buffer.from(chunk.base64, 'base64');
      reload = false;
      if (bytes.length) {
        offset += bytes.length;
        stuck = { idleMs: 0, fetchingMs: 0, waitingMs: 0, reloads: 0 };
        yield bytes;
        continue;
      }
      if (chunk.isWaiting) {
        stuck.waitingMs += stepMs;
        this.context.onProgress({ phase: 'ad' });
      } else if (chunk.isFetching) stuck.fetchingMs += stepMs;
      else stuck.idleMs += stepMs;
      if (stuck.waitingMs > LONGEST_WAIT_MS)
        throw new TunekeepError('download.failed', 'An ad in the tab does not end');
      if (stuck.idleMs < (IDLE_MS[stuck.reloads] as number) && stuck.fetchingMs < LONGEST_FETCH_MS) continue;
      stuck = { ...stuck, idleMs: 0, fetchingMs: 0, reloads: stuck.reloads + 1 };
      if (stuck.reloads === IDLE_MS.length) throw new NotFetched(chunk.fetched);
      reload = true;
    }
  }

  close(): void {
    this.browser('close-capture', { captureId: this.captureId }).catch(() => undefined);
  }

  private async read(wish: CaptureWish, signal: AbortSignal): Promise<CaptureChunk> {
    const reading = this.browser('read-capture', { captureId: this.captureId, wish });
    const chunk = await unlessAborted(reading, signal).catch((error) => {
      signal.throwIfAborted();
      throw new TunekeepError('download.failed', `The YouTube tab failed: ${detailOf(error)}`);
    });
    if (chunk.isProtected) throw new FinalRefusal('video.drm');
    return chunk;
  }
}

function detailOf(error: unknown): string {
  return (error instanceof TunekeepError && error.detail) || messageOf(error);
}

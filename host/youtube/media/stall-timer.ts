import { setTimeout as sleep } from 'node:timers/promises';
import { TunekeepError } from '../../../shared/errors';
import type { Hiccup } from './fetch';

/** With one more stalled request on top, this keeps a lasting refusal under 30 s. */
const LIMIT_MS = 18_000;
/** Bytes before this are served even to a request that will be refused, so getting them again is no progress. */
const FREE_BYTES = 3 << 20;
const TRIES_PER_ADDRESS = 4;
const MS_PER_ADDRESS = 9000;
/** A stalled request and the wait before it. More than this between two looks at the clock is a laptop asleep. */
const LONGEST_STEP_MS = 11_000;

/** Counts the time that one video's download has spent getting nowhere, across addresses and routes. */
export class StallTimer {
  private spentMs = 0;
  private since: number | undefined;
  private furthest = 0;
  private failures = 0;
  private spentAtStart = 0;

  get isExhausted(): boolean {
    return this.spent() > LIMIT_MS;
  }

  get hasStarted(): boolean {
    return this.furthest > 0;
  }

  /** Runs the clock for as long as `chunks` bring nothing new. */
  async *watch(chunks: AsyncIterable<Uint8Array>, offset: number): AsyncGenerator<Uint8Array> {
    this.since = Date.now();
    this.failures = 0;
    this.spentAtStart = this.spentMs;
    let position = offset;
    try {
      for await (const chunk of chunks) {
        position += chunk.length;
        this.failures = 0;
        if (position > Math.min(this.furthest, FREE_BYTES)) {
          this.furthest = Math.max(this.furthest, position);
          this.spentMs = 0;
          this.spentAtStart = 0;
          this.since = Date.now();
        }
        yield chunk;
      }
    } finally {
      this.spent();
      this.since = undefined;
    }
  }

  /** Waits before the same address is tried again, or throws when it has had its chance. */
  async recoverFrom(hiccup: Hiccup, signal: AbortSignal): Promise<void> {
    const delay = Math.max(hiccup.retryAfterMs, Math.min(4000, 250 * 2 ** this.failures++));
    const isOutOfTime = this.spent() + delay > LIMIT_MS;
    const isSlow = this.failures > 1 && this.spent() - this.spentAtStart > MS_PER_ADDRESS;
    if (isOutOfTime || isSlow || this.failures > TRIES_PER_ADDRESS) {
      throw hiccup.status === 429
        ? new TunekeepError('youtube.rate-limited')
        : new TunekeepError('download.failed', hiccup.message);
    }
    await sleep(delay, undefined, { signal });
  }

  /** Negative for waits that YouTube asked for. */
  spend(milliseconds: number): void {
    this.spentMs += milliseconds;
  }

  private spent(): number {
    if (this.since) {
      this.spentMs += Math.min(LONGEST_STEP_MS, Date.now() - this.since);
      this.since = Date.now();
    }
    return this.spentMs;
  }
}

import type { ErrorCode } from '../../shared/errors';

/** A video is given up after this many refusals that each came after another video's success. */
const MAX_STRIKES = 3;
/** With no other video left to ask, several that each have a strike are given up after this many pauses. */
const MAX_PAUSES = 2;

export type Verdict = 'try-another' | 'pause' | 'fail';

interface Attempts {
  /** When the last one started, and when the one before it was refused. Times are counts of events. */
  startedAt: number;
  refusedAt?: number;
  strikes: number;
  /** How often it was refused. */
  times?: number;
}

/** Tells whether YouTube refuses the whole connection or just one video, by how the other videos fare. */
export class Refusals {
  private readonly attempts = new Map<string, Attempts>();
  /** Refused since YouTube last served a video. */
  private readonly refused = new Set<string>();
  private lastServed = { startedAt: 0, endedAt: 0 };
  private time = 0;

  get isAboutOneVideo(): boolean {
    return this.refused.size === 1;
  }

  isRefused(videoId: string): boolean {
    return this.refused.has(videoId);
  }

  noteStart(videoId: string): void {
    this.attempts.set(videoId, { strikes: 0, ...this.attempts.get(videoId), startedAt: ++this.time });
  }

  noteEnd(videoId: string, wasServed: boolean): void {
    const startedAt = Math.max(this.lastServed.startedAt, this.attempts.get(videoId)?.startedAt ?? 0);
    this.attempts.delete(videoId);
    this.refused.delete(videoId);
    if (!wasServed) return;
    this.lastServed = { startedAt, endedAt: ++this.time };
    this.refused.clear();
  }

  judge(videoId: string, code: ErrorCode, hasOtherVideo: boolean): Verdict {
    const { startedAt = 0, refusedAt, strikes: before = 0, times: earlier = 0 } = this.attempts.get(videoId) ?? {};
    // A rate limit sets in between two videos, so only one that started after it speaks against it.
    const wasOtherServed =
      code === 'youtube.rate-limited'
        ? this.lastServed.startedAt > (refusedAt ?? Infinity)
        : this.lastServed.endedAt > (refusedAt ?? startedAt);
    const strikes = before + Number(wasOtherServed);
    const times = earlier + 1;
    this.attempts.set(videoId, { startedAt, refusedAt: ++this.time, strikes, times });
    this.refused.add(videoId);

    if (strikes >= MAX_STRIKES) return 'fail';
    // A video that is refused again after another's success says nothing about the connection.
    if (refusedAt && wasOtherServed && hasOtherVideo) return 'try-another';
    if (!this.isAboutOneVideo) {
      const haveAllStrikes = [...this.refused].every((each) => this.attempts.get(each)?.strikes);
      return haveAllStrikes && !hasOtherVideo && times > MAX_PAUSES ? 'fail' : 'pause';
    }
    if (hasOtherVideo) return 'try-another';
    if (strikes === 0) return 'pause';
    return refusedAt ? 'fail' : 'try-another';
  }
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Clock } from '../clock';

/** Enough turns of the event loop for work that waits on nothing real. */
const TURNS = 200;

/** A clock that moves only when a test moves it. */
export class ManualClock implements Clock {
  private readonly sleepers = new Map<() => void, number>();
  private time = 1_800_000_000_000;

  now(): number {
    return this.time;
  }

  sleep(ms: number, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      this.sleepers.set(resolve, this.time + ms);
      signal.addEventListener('abort', () => {
        this.sleepers.delete(resolve);
        reject(signal.reason);
      });
    });
  }

  /** Wakes each sleeper at its time, and lets it run. */
  async advance(ms = 0): Promise<void> {
    const end = this.time + ms;
    for (;;) {
      for (let turn = 0; turn < TURNS; turn++) await nextTurn();
      const [first] = [...this.sleepers].sort(([, a], [, b]) => a - b);
      if (!first || first[1] > end) break;
      this.time = Math.max(this.time, first[1]);
      this.sleepers.delete(first[0]);
      first[0]();
    }
    this.time = end;
  }
}

import { afterEach, expect, test, vi } from 'vitest';
import { StallTimer } from './stall-timer';

afterEach(() => vi.useRealTimers());

/** Whether time is left after these stretches without a byte. */
async function outlasts(...gapsMs: number[]): Promise<boolean> {
  vi.useFakeTimers({ toFake: ['Date'] });
  const stallTimer = new StallTimer();
  for (const gap of gapsMs) {
    const silence = {
      [Symbol.asyncIterator]: () => ({ next: async () => ({ done: Boolean(vi.setSystemTime(Date.now() + gap)) }) }),
    };
    await stallTimer.watch(silence, 0).next();
  }
  return !stallTimer.isExhausted;
}

test('stalls add up across addresses, but a night’s sleep counts as one', async () => {
  expect([await outlasts(7000, 7000), await outlasts(7000, 7000, 7000), await outlasts(8 * 3_600_000)]).toEqual([
    true,
    false,
    true,
  ]);
});

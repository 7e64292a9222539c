import { afterEach, expect, test, vi } from 'vitest';
import { Patience } from './patience';

afterEach(() => vi.useRealTimers());

/** Whether patience is left after these stretches without a byte. */
async function outlasts(...gapsMs: number[]): Promise<boolean> {
  vi.useFakeTimers({ toFake: ['Date'] });
  const patience = new Patience();
  for (const gap of gapsMs) {
    const silence = {
      [Symbol.asyncIterator]: () => ({ next: async () => ({ done: Boolean(vi.setSystemTime(Date.now() + gap)) }) }),
    };
    await patience.watch(silence, 0).next();
  }
  return !patience.isExhausted;
}

test('stalls add up across addresses, but a night’s sleep counts as one', async () => {
  expect([await outlasts(7000, 7000), await outlasts(7000, 7000, 7000), await outlasts(8 * 3_600_000)]).toEqual([
    true,
    false,
    true,
  ]);
});

import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import type { Clock } from '../../system/clock';
import type { Loaded } from '../../system/http/load';
import { Cache } from './cache';
import { withDeadline } from './deadline';
import { Service } from './service';

const clock: Clock = { now: () => Date.now(), sleep: (ms) => new Promise((done) => setTimeout(done, ms)) };
const { signal } = new AbortController();
const answer = (status: number, retryAfter?: string): Loaded => ({ status, retryAfter, body: Buffer.from('{}') });
const hang = (own: AbortSignal): Promise<never> =>
  new Promise((_done, fail) => own.addEventListener('abort', () => fail(own.reason)));

/** The result, or the message of the failure, once all timers have run. */
async function outcomeOf(work: Promise<unknown>): Promise<unknown> {
  const outcome = work.catch((error: Error) => error.message);
  await vi.runAllTimersAsync();
  return outcome;
}

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

describe('a deadline', () => {
  const limit = { name: 'Words', ms: 100, clock };

  test('ends work that ignores its signal', async () => {
    const work = withDeadline(limit, signal, () => new Promise(() => undefined));
    expect(await outcomeOf(work)).toBe('Words did not answer in time');
  });

  test("passes on the caller's own reason", async () => {
    const caller = new AbortController();
    const work = withDeadline(limit, caller.signal, hang);
    caller.abort(new Error('cancelled'));
    expect(await outcomeOf(work)).toBe('cancelled');
  });
});

describe('the cache', () => {
  test('loads once for callers at the same time and later, until the answer is old', async () => {
    const cache = new Cache<number>(2, clock);
    const load = vi.fn(async () => 1);
    await Promise.all([cache.get('a', signal, load), cache.get('a', signal, load)]);
    await cache.get('a', signal, load);
    expect(load).toHaveBeenCalledTimes(1);
    vi.advanceTimersByTime(3_600_001);
    await cache.get('a', signal, load);
    expect(load).toHaveBeenCalledTimes(2);
  });

  test('forgets the least recently used', async () => {
    const cache = new Cache<number>(2, clock);
    const loaded: string[] = [];
    for (const key of 'abacab') await cache.get(key, signal, async () => loaded.push(key));
    expect(loaded.join('')).toBe('abcb');
  });

  test('does not keep a failure', async () => {
    const cache = new Cache<number>(2, clock);
    await expect(cache.get('a', signal, () => Promise.reject(new Error('down')))).rejects.toThrow('down');
    expect(await cache.get('a', signal, async () => 1)).toBe(1);
  });

  test('ends a load only when its last caller has left', async () => {
    const cache = new Cache<number>(2, clock);
    const load = vi.fn(hang);
    const callers = [new AbortController(), new AbortController()];
    const waits = callers.map((caller) => cache.get('a', caller.signal, load).catch(() => undefined));
    for (const [at, caller] of callers.entries()) {
      expect(load.mock.calls[0]?.[0].aborted).toBe(false);
      caller.abort();
      await waits[at];
    }
    expect(load.mock.calls[0]?.[0].aborted).toBe(true);
  });
});

describe('a service', () => {
  function serviceAnswering(...answers: Loaded[]) {
    const service = new Service('Words', 250, clock);
    const times: number[] = [];
    const request = async (): Promise<Loaded> => answers[times.push(Date.now()) - 1] ?? answer(200);
    return { times, ask: () => service.read(request, (json) => json, signal) };
  }

  test('is asked at its own pace', async () => {
    const { times, ask } = serviceAnswering();
    await outcomeOf(Promise.all([ask(), ask(), ask()]));
    expect(times).toEqual([0, 250, 500]);
  });

  test('is asked once more after a short Retry-After', async () => {
    const { times, ask } = serviceAnswering(answer(503, '1'));
    expect(await outcomeOf(ask())).toEqual({});
    expect(times).toEqual([0, 1000]);
  });

  test.each([
    ['120', 120_000],
    [new Date(90_000).toUTCString(), 90_000],
    [undefined, 30_000],
    ['999999999', 3_600_000],
  ])('is left alone after a 429 with Retry-After %s', async (retryAfter, restMs) => {
    const { times, ask } = serviceAnswering(answer(429, retryAfter));
    expect(await outcomeOf(ask())).toBe('Words answered HTTP 429');
    vi.setSystemTime(restMs - 1);
    expect(await outcomeOf(ask())).toMatch(/not asked for a while/);
    vi.setSystemTime(restMs);
    await outcomeOf(ask());
    expect(times).toEqual([0, restMs]);
  });

  test('is left alone after three failures in a row', async () => {
    const { times, ask } = serviceAnswering(...[500, 404, 500, 403, 500].map((status) => answer(status)));
    for (let asked = 0; asked < 7; asked++) await outcomeOf(ask());
    expect(times).toHaveLength(5);
  });

  test('is left alone after three missed deadlines', async () => {
    const service = new Service('Words', 0, clock);
    const request = vi.fn(hang);
    for (let asked = 0; asked < 4; asked++) {
      await outcomeOf(withDeadline({ name: 'Words', ms: 100, clock }, signal, (own) => service.load(request, own)));
    }
    expect(request).toHaveBeenCalledTimes(3);
  });

  test('never has its answer quoted in a failure', async () => {
    const { ask } = serviceAnswering({ status: 200, body: Buffer.from('<html>') });
    expect(await outcomeOf(ask())).toBe('Words gave an answer that cannot be read');
  });
});

import { expect, test } from 'vitest';
import { UNPACED_VIDEOS } from '../../shared/pacing';
import { Pause } from '../queue/pause';
import { Blocked } from '../system/blocked';
import { Pacer, type Pacing, type Wait } from './pacer';

function pacerWith(pacing: Partial<Pacing> = {}) {
  let time = 1000;
  const clock = {
    now: () => time,
    sleep: async (ms: number) => {
      time += ms;
    },
  };
  const waits: Wait[] = [];
  const defaults = { paceSeconds: 5, spend: async () => undefined, waitsOutRefusals: true };
  const wiring = { pause: new Pause(undefined, clock), onWait: (wait: Wait) => waits.push(wait) };
  const pacer = new Pacer({ ...defaults, ...wiring, ...pacing }, new AbortController().signal, clock);
  /** Asks, is refused so many times, and tells when the answer came. */
  const ask = (refusals = 0) =>
    pacer.ask(async () => (refusals-- > 0 ? Promise.reject(new Blocked('youtube.rate-limited')) : time));
  return { ask, waits };
}

test('the first videos go without a gap, and the others with one', async () => {
  const { ask } = pacerWith();
  for (let count = 0; count < UNPACED_VIDEOS; count++) expect(await ask()).toBe(1000);
  expect(await ask()).toSatisfy((time) => time >= 6000 && time <= 7000);
});

test('a spent budget is waited for', async () => {
  const answers = [3_600_000];
  const { ask, waits } = pacerWith({ spend: async () => answers.shift() });
  expect(await ask()).toBe(3_600_000);
  expect(waits).toEqual([{ until: 3_600_000 }, {}]);
});

test('a refusal is sat out for longer each time, and costs the budget once', async () => {
  let spent = 0;
  const { ask, waits } = pacerWith({ spend: async () => void spent++ });
  await ask();
  expect(await ask(2)).toBe(1000 + 60_000 + 300_000);
  expect(waits[0]?.reason?.code).toBe('youtube.rate-limited');
  expect(spent).toBe(2);
});

test('a refusal of the very first video, or of a script, is told at once', async () => {
  await expect(pacerWith().ask(1)).rejects.toThrow(Blocked);
  const { ask } = pacerWith({ waitsOutRefusals: false });
  await ask();
  await expect(ask(1)).rejects.toThrow(Blocked);
});

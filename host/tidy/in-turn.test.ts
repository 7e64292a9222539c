import { expect, test } from 'vitest';
import { UNPACED_VIDEOS } from '../../shared/pacing';
import { idOf, QueueRig } from '../queue/testing/rig';
import { Blocked } from '../system/blocked';
import { askInTurn } from './in-turn';

const MINUTE = 60_000;

/** Asks about videos 1, 2, 3 and so on, each of which takes a second. */
function asking(count: number, failureOf: (name: string, now: number) => Error | undefined, waitsOutRefusals = true) {
  let rig: QueueRig;
  let start: number;
  const seen = { asked: [], answered: [], refused: [], waits: [], end: undefined };
  const asker = {
    settle: async () => false,
    async ask(videoId, signal) {
      const name = videoId.replace(/^_+/, '');
      seen.asked.push([name, rig.clock.now() - start]);
      await rig.clock.sleep(1000, signal);
      const failure = failureOf(name, rig.clock.now() - start);
      if (failure) throw failure;
      seen.answered.push(name);
    },
    onRefused: (videoId, { code }) => seen.refused.push([videoId, code]),
    onWait: ({ reason }) => seen.waits.push(reason?.code),
  };
  const open = (work) => {
    rig = new QueueRig({ isDurable: false, waitsOutRefusals }, 5, { work });
    start = rig.clock.now();
    return rig.queue;
  };
  const ids = Array.from({ length: count }, (_, at) => idOf(at + 1));
  askInTurn(ids, asker, open, new AbortController().signal).then(
    () => Object.assign(seen, { end: 'done' }),
    (error) => Object.assign(seen, { end: error.code ?? error.message }),
  );
  return { seen, advance: (ms: number) => rig.clock.advance(ms) };
}

test.each([true, false])('one bot-checked video fails alone, and holds up no other (waits: %s)', async (waits) => {
  const { seen, advance } = asking(3, (name) => (name === '2' ? new Blocked('youtube.bot-check') : undefined), waits);
  await advance(MINUTE);
  expect(seen).toMatchObject({
    answered: ['1', '3'],
    refused: [[idOf(2), 'youtube.bot-check']],
    waits: [],
    end: 'done',
  });
  expect(seen.asked.length).toBeLessThanOrEqual(5);
});

test('bot-checked videos at the head are waited out, as in the queue', async () => {
  const { seen, advance } = asking(6, (name) => (name < '5' ? new Blocked('youtube.bot-check') : undefined));
  await advance(120 * MINUTE);
  expect([seen.answered.sort(), seen.refused.length, seen.end]).toEqual([['5', '6'], 4, 'done']);
});

test('a rate limit is sat out and shown, and fails no video', async () => {
  const isLimited = (now: number) => now > 1500 && now < 30_000;
  const { seen, advance } = asking(9, (_, now) => (isLimited(now) ? new Blocked('youtube.rate-limited') : undefined));
  await advance(5 * MINUTE);
  expect([seen.answered.length, seen.waits, seen.end]).toEqual([9, ['youtube.rate-limited', undefined], 'done']);
});

test.each([true, false])('a refusal from the start is told at once (waits: %s)', async (waits) => {
  const { seen, advance } = asking(9, () => new Blocked('youtube.rate-limited'), waits);
  await advance(10_000);
  expect(seen).toMatchObject({ refused: [], end: 'youtube.rate-limited' });
});

test('the first videos go without a gap, and the others with one', async () => {
  const { seen, advance } = asking(UNPACED_VIDEOS + 2, () => undefined);
  await advance(5 * MINUTE);
  const times = seen.asked.map(([, at]) => at);
  expect([times[2], times.at(-1) - times.at(-2) >= 5000]).toEqual([0, true]);
});

test('any other error ends the plan', async () => {
  const { seen, advance } = asking(9, () => new Error('The disk is full'));
  await advance(MINUTE);
  expect([seen.asked.length, seen.end]).toEqual([3, 'The disk is full']);
});

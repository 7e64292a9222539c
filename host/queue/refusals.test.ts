import { describe, expect, test } from 'vitest';
import { memoryValue } from '../system/testing/memory-value';
import { RefusedBefore } from './refused-before';
import { QueueRig, SAVE_MS, statesOf } from './testing/rig';

const MINUTE = 60_000;

describe.each(['youtube.bot-check', 'youtube.rate-limited'] as const)('%s', (code) => {
  test.each([1, 4, 20])('for video %i alone fails it, and holds up no other', async (number) => {
    const rig = new QueueRig();
    rig.refusalOf = (name) => (name === String(number) ? code : undefined);
    const list = rig.addList(24);
    await rig.clock.advance(15 * SAVE_MS);
    expect(rig.saved).toHaveLength(23);
    expect([...list.jobs.values()][number - 1].results).toMatchObject([{ error: { code } }]);
    expect(rig.queue.pause.view).toBeUndefined();
  });

  test('for every video pauses for longer each time, and fails none', async () => {
    const rig = new QueueRig();
    const list = rig.addList(12);
    await rig.clock.advance(SAVE_MS / 2);
    rig.refusalOf = () => code;
    const minutes = [];
    await rig.clock.advance(5 * SAVE_MS);
    for (let pause = 0; pause < 6; pause++) {
      const left = rig.queue.pause.view.until - rig.clock.now();
      minutes.push(Math.round(left / MINUTE));
      await rig.clock.advance(left + 5 * SAVE_MS);
    }
    expect(minutes).toEqual([1, 5, 15, 30, 60, 60]);
    rig.refusalOf = () => undefined;
    await rig.clock.advance(61 * MINUTE);
    expect(statesOf(list)).toEqual(Array(12).fill('saved'));
  });

  test('for two videos fails both in the end', async () => {
    const rig = new QueueRig({}, 5);
    rig.refusalOf = (name) => (['1', '2'].includes(name) ? code : undefined);
    const list = rig.addList(40);
    await rig.clock.advance(15 * MINUTE);
    expect(statesOf(list)).toEqual(['failed', 'failed', ...Array(38).fill('saved')]);
  });

  test('ends a script’s list after a few videos, unless it is for one alone', async () => {
    const [all, one] = [0, 1].map(() => new QueueRig({ isDurable: false, waitsOutRefusals: false }));
    all.refusalOf = () => code;
    one.refusalOf = (name) => (name === '1' ? code : undefined);
    const lists = [all.addList(12), one.addList(12)];
    for (const { clock } of [all, one]) await clock.advance(MINUTE);
    expect(lists.map(statesOf)).toEqual([Array(12).fill('failed'), ['failed', ...Array(11).fill('saved')]]);
    expect(all.started.length).toBeLessThanOrEqual(4);
  });
});

test('the pause for one video’s bot check yields to a new list, which then settles it', async () => {
  const rig = new QueueRig();
  rig.refusalOf = (name) => (name === 'odd' ? 'youtube.bot-check' : undefined);
  const click = rig.click('odd');
  await rig.clock.advance(30 * MINUTE);
  expect(rig.queue.pause.view).toBeDefined();
  const list = rig.addList(2);
  await rig.clock.advance(5 * SAVE_MS);
  expect([...statesOf(click), ...statesOf(list)]).toEqual(['failed', 'saved', 'saved']);
});

test.each([[['1', '2']], [['2', '5']], [['5', '6']]])(
  'bot checks for videos %j of a short list come to an end',
  async (names) => {
    const [browser, command] = [new QueueRig(), new QueueRig({ isDurable: false, waitsOutRefusals: false })];
    for (const rig of [browser, command]) {
      rig.refusalOf = (name) => (names.includes(name) ? 'youtube.bot-check' : undefined);
      const list = rig.addList(6);
      await rig.clock.advance(10 * MINUTE);
      expect([list.isDone, rig.saved.length, rig.queue.pause.view]).toEqual([true, 4, undefined]);
    }
  },
);

test.each([
  [3, 2],
  [7, 4],
])('with %i bot-checked videos at its head, a script has the rest of its list by run %i', async (count, runs) => {
  const file = memoryValue();
  const saved = new Set();
  for (let run = 0; run < runs; run++) {
    const rig = new QueueRig({ isDurable: false, waitsOutRefusals: false }, 0, {
      refusedBefore: new RefusedBefore(file),
    });
    rig.refusalOf = (name) => (Number(name) <= count ? 'youtube.bot-check' : undefined);
    rig.addList(count + 6);
    await rig.clock.advance(MINUTE);
    for (const name of rig.saved) saved.add(name);
  }
  expect(saved.size).toBe(6);
});

test('a rate limit that meets the last video of a list is sat out', async () => {
  const rig = new QueueRig();
  rig.refusalOf = (name) => (name === '3' ? 'youtube.rate-limited' : undefined);
  const list = rig.addList(3);
  await rig.clock.advance(10 * MINUTE);
  rig.refusalOf = () => undefined;
  await rig.clock.advance(20 * MINUTE);
  expect(statesOf(list)).toEqual(['saved', 'saved', 'saved']);
});

test.each([
  ['youtube.bot-check', 'saved'],
  ['network.offline', 'saved'],
  ['youtube.rate-limited', 'waiting'],
] as const)('a click during a pause for %s is %s', async (code, state) => {
  const rig = new QueueRig();
  rig.refusalOf = () => code;
  rig.addList(3);
  await rig.clock.advance(2 * SAVE_MS);
  rig.refusalOf = () => undefined;
  const click = rig.click('clicked');
  await rig.clock.advance(2 * SAVE_MS);
  expect(statesOf(click)).toEqual([state]);
});

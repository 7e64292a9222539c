import { expect, test } from 'vitest';
import { QueueRig, SAVE_MS, statesOf } from './testing/rig';

const HOUR = 3_600_000;

test('three go at once, and a click goes ahead of a list', async () => {
  const rig = new QueueRig();
  rig.addList(6);
  await rig.clock.advance();
  rig.click('clicked');
  await rig.clock.advance(SAVE_MS - 1);
  expect(rig.started).toHaveLength(3);
  await rig.clock.advance(3 * SAVE_MS);
  expect(rig.started.map(({ name }) => name)).toEqual(['1', '2', '3', 'clicked', '4', '5', '6']);
});

test('after 25 videos the rest are paced, a little unevenly', async () => {
  const rig = new QueueRig({}, 10);
  rig.addList(28);
  await rig.clock.advance(HOUR);
  const gaps = rig.started.slice(1).map(({ at }, index) => at - rig.started[index].at);
  expect(Math.max(...gaps.slice(0, 24))).toBeLessThanOrEqual(SAVE_MS);
  expect(gaps.slice(24).filter((gap) => gap >= 10_000 && gap <= 12_001)).toHaveLength(3);
});

test('a list leaves the last 20 videos of the hour to clicks, and goes on when the hour is over', async () => {
  const rig = new QueueRig();
  for (let spent = 0; spent < 278; spent++) await rig.budget.spend('videos');
  const list = rig.addList(4);
  await rig.clock.advance(60_000);
  expect(statesOf(list)).toEqual(['saved', 'saved', 'waiting', 'waiting']);
  const click = rig.click('clicked');
  await rig.clock.advance(SAVE_MS);
  expect(statesOf(click)).toEqual(['saved']);
  await rig.clock.advance(HOUR);
  expect(list.isDone).toBe(true);
});

test('a command may use the whole budget, and no more', async () => {
  const rig = new QueueRig({ isDurable: false });
  for (let spent = 0; spent < 298; spent++) await rig.budget.spend('videos');
  const list = rig.addList(3);
  await rig.clock.advance(HOUR - 1);
  expect(statesOf(list)).toEqual(['saved', 'saved', 'waiting']);
});

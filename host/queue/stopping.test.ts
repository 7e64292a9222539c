import { expect, test } from 'vitest';
import { problem, TunekeepError } from '../../shared/errors';
import { ManualClock } from '../system/testing/manual-clock';
import { memoryValue } from '../system/testing/memory-value';
import { Pause } from './pause';
import { QueueRig, SAVE_MS, statesOf } from './testing/rig';
import { isWorthARow, pageOfRows, runView } from './views';

test.each(['settle', 'save'])(
  'a full disk, met at %s, pauses a list, which goes on once there is room',
  async (step) => {
    const rig = new QueueRig();
    rig.failureOf = (at) => (at === step ? new TunekeepError('disk.full') : undefined);
    const list = rig.addList(6);
    await rig.clock.advance(10 * SAVE_MS);
    expect(rig.queue.pause.view?.problem?.code).toBe('disk.full');
    expect(new Set(statesOf(list))).toEqual(new Set(['waiting']));
    rig.failureOf = () => undefined;
    await rig.clock.advance(70_000);
    expect(new Set(statesOf(list))).toEqual(new Set(['saved']));
  },
);

test('a full disk fails one click, and a script’s list, at once', async () => {
  const [browser, script] = [new QueueRig(), new QueueRig({ waitsOutRefusals: false })];
  const runs = [browser.click('a'), script.addList(2)];
  for (const rig of [browser, script]) {
    rig.failureOf = () => new TunekeepError('disk.full');
    await rig.clock.advance(10 * SAVE_MS);
  }
  expect(runs.flatMap(statesOf)).toEqual(['failed', 'failed', 'failed']);
});

test('a pause that a full disk cannot store holds all the same', () => {
  const file = { ...memoryValue({ version: 1, byUser: false, strikes: 0 }), writeIfPossible: () => false };
  const pause = new Pause(file, new ManualClock());
  pause.hold(problem('disk.full'));
  pause.reload();
  expect(pause.view?.problem?.code).toBe('disk.full');
});

test('a cancelled list is one row of the history, and is resumed where it stopped', async () => {
  const rig = new QueueRig();
  const list = rig.addList(150);
  await rig.clock.advance(1.5 * SAVE_MS);
  list.apply({ type: 'cancelled' });
  const { rows } = pageOfRows([list], isWorthARow, 0, 100);
  expect(rows.map(({ state }) => state)).toEqual(['done', 'saved', 'saved', 'saved']);
  expect(rows[0]).toMatchObject({ cancelled: 147, canResume: true });
  rig.queue.resume(list.id);
  await rig.clock.advance(200 * SAVE_MS);
  expect([rig.saved.length, new Set(rig.saved).size]).toEqual([150, 150]);
  expect(runView(list)).toMatchObject({ saved: 150, canResume: undefined });
});

test('a list that was cancelled before it was read is read, and one that was turned down stays so', async () => {
  const rig = new QueueRig();
  const [unread, declined] = [rig.addList(2), rig.addList(101, { asksFirst: true })];
  const songs = rig.queue.add([rig.songList(2)]);
  for (const run of [unread, declined, songs]) {
    run.apply({ type: 'cancelled' });
    rig.queue.resume(run.id);
  }
  await rig.clock.advance(10 * SAVE_MS);
  expect([unread, declined, songs].map(statesOf)).toEqual([['saved', 'saved'], [], ['saved', 'saved']]);
});

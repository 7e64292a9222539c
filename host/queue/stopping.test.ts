import { expect, test } from 'vitest';
import { problem, TunekeepError } from '../../shared/errors';
import { ManualClock } from '../system/testing/manual-clock';
import { memoryValue } from '../system/testing/memory-value';
import { Pause } from './pause';
import { QueueRig, SAVE_MS, statesOf } from './testing/rig';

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

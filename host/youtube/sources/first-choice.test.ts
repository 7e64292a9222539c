import { expect, test } from 'vitest';
import { ManualClock } from '../../system/testing/manual-clock';
import { memoryValue } from '../../system/testing/memory-value';
import { FirstChoice } from './first-choice';

const MINUTE = 60_000;

function served(name: string, videoIds: string) {
  const clock = new ManualClock();
  const choice = new FirstChoice(memoryValue(), clock);
  for (const videoId of videoIds) choice.noteSuccess(name, videoId);
  return { choice, clock };
}

test('a way goes first only after three different videos in a row', () => {
  expect(['a', 'ab', 'aba', 'abc'].map((videos) => served('tv', videos).choice.name)).toEqual([
    undefined,
    undefined,
    undefined,
    'tv',
  ]);
  const { choice } = served('tv', 'ab');
  choice.noteSuccess('web', 'c');
  choice.noteSuccess('tv', 'd');
  expect(choice.name).toBeUndefined();
});

test('its own failure ends its lead, and another’s does not', () => {
  const { choice } = served('tv', 'abc');
  choice.noteFailure('web');
  expect(choice.name).toBe('tv');
  choice.noteFailure('tv');
  choice.noteSuccess('tv', 'd');
  expect(choice.name).toBeUndefined();
});

test('after an hour the usual order is tried again, however busy the hour was, and one video then renews the lead', async () => {
  const { choice, clock } = served('tv', 'abc');
  await clock.advance(59 * MINUTE);
  choice.noteSuccess('tv', 'd');
  expect(choice.name).toBe('tv');
  await clock.advance(MINUTE);
  expect(choice.name).toBeUndefined();
  choice.noteSuccess('tv', 'e');
  expect(choice.name).toBe('tv');
});

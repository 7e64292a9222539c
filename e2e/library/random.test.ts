import { expect, test } from 'vitest';
import { playRandomly, type Tally } from './random/play';

const tally: Tally = {};

test.each([1, 2, 3])('no typed value is lost, no track is doubled, and undo restores: seed %i', (seed) =>
  playRandomly(seed, 16, tally),
);

test('those seeds met every kind of action', () => {
  const met = Object.keys(tally).filter((name) => tally[name] > 0);
  expect(met).toEqual(
    expect.arrayContaining([
      'edit',
      'correct',
      'upgrade',
      'join-album',
      'tidy',
      'exact undo',
      'away',
      expect.stringMatching(/^kill/),
    ]),
  );
});

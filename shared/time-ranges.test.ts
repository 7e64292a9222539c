import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatRanges, lengthOf, parseRanges, timeWithin, without } from './time-ranges';

test('cuts at the edges and in the middle leave the rest, and times move up', () => {
  const cuts = [
    { from: 0, to: 10 },
    { from: 40, to: 45 },
    { from: 90, to: 100 },
  ];
  const kept = without({ from: 0 }, cuts, 100);
  expect(formatRanges(kept)).toBe('10-40,45-90');
  expect([5, 20, 42, 50].map((time) => timeWithin(kept, time))).toEqual([0, 10, 30, 35]);
  expect(formatRanges(without({ from: 42, to: 60 }, cuts, 100))).toBe('45-60');
});

test('what is kept and what is cut add up, and survive being written down', () => {
  const marks = fc.uniqueArray(fc.integer({ min: 0, max: 99 }), { minLength: 2 });
  fc.assert(
    fc.property(marks, (times) => {
      times.sort((a, b) => a - b);
      const cuts = times.flatMap((to, at) => (at % 2 ? [{ from: times[at - 1], to }] : []));
      const kept = without({ from: 0 }, cuts, 100);
      expect(lengthOf(kept, 100) + lengthOf(cuts, 100)).toBe(100);
      expect(parseRanges(formatRanges(kept))).toEqual(kept);
    }),
    { seed: 1 },
  );
});

test.each(['', '5', '9-3', '0-,5-9', '5-9,1-2', '1e9-'])('"%s" is no range', (text) => {
  expect(parseRanges(text)).toBeUndefined();
});

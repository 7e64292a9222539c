import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTime, parseTime } from './time';

test('times are read as people write them', () => {
  expect(['90', '1:30', '1:02:03', ' 0:01.5 '].map(parseTime)).toEqual([90, 90, 3723, 1.5]);
  expect(['', '-1', '1:60', '1:2:3:4', '1e3', 'soon'].map(parseTime)).toEqual(Array(6).fill(undefined));
});

test('a written time reads back the same', () => {
  fc.assert(
    fc.property(fc.nat(400_000), (seconds) => parseTime(formatTime(seconds)) === seconds),
    { seed: 3 },
  );
});

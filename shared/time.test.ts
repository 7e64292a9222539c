import fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeName } from './file-names';
import { formatTime, parseTime, parseTypedTime } from './time';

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

test.each([
  ['1.10', 70],
  ['0.20', 20],
  ['1,30', 90],
  ['1.02.03', 3723],
  ['1 30', 90],
  ['１：３０', 90],
  ['1m30s', 90],
  ['1 min 30', 90],
  ['2m', 120],
  ['1h2m3s', 3723],
  ['90s', 90],
  ['90', 90],
  ['1.5', 1.5],
  ['12,75', 12.75],
  ['1:10.25', 70.25],
  ['1.5 min', 90],
  ['1.30 min', 90],
  ['1:30 min', 90],
  ['1h30', 5400],
  ['1 hour 30', 5400],
  ['1:30 h', 5400],
  ['1h 30s', 3630],
  ['1.30 s', 1.3],
  ['', undefined],
  ['m', undefined],
  ['1.70.10', undefined],
])('typed as "%s", a time is %s', (typed, seconds) => {
  expect(parseTypedTime(typed)).toBe(seconds);
});

test('a time is read back as our file names write it', () => {
  const inName = (seconds) => safeName(formatTime(seconds));
  fc.assert(
    fc.property(fc.nat(400_000), (seconds) => parseTypedTime(inName(seconds)) === seconds),
    { seed: 22 },
  );
});

import { expect, test } from 'vitest';
import { includesPosition, parsePositions } from './positions';

test.each([
  ['1-3,8', [1, 2, 3, 8]],
  [' 2 , 2-3 ', [2, 3]],
  ['8-', [8, 9]],
])('%s', (text, expected) => {
  expect([1, 2, 3, 4, 5, 6, 7, 8, 9].filter((at) => includesPosition(parsePositions(text), at))).toEqual(expected);
});

test.each(['', '0', '5-2', '-3', '1,,2', 'a', '1.5'])('"%s" is refused', (text) => {
  expect(parsePositions(text)).toBeUndefined();
});

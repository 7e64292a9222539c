import { expect, test } from 'vitest';
import { dateIn } from './date';

test.each(['2019-05-07T23:00:00-07:00', '20190507', 'Premiered May 7, 2019', '7 May 2019'])('%s has a date', (text) => {
  expect(dateIn(text)).toBe('2019-05-07');
});

test.each(['Streamed live 3 hours ago', '2019', 'Part 7, 2019', ''])('%j has none', (text) => {
  expect(dateIn(text)).toBeUndefined();
});

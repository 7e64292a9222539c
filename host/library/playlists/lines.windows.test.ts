import { expect, test, vi } from 'vitest';
import { readingsOf } from './lines';

vi.mock('node:path', async (real) => ({ default: (await real()).win32 }));

test.each([
  ['.\\Kite\\a.mp3', 'D:\\New\\a b.mp3'],
  ['./Kite/a.mp3', 'D:/New/a b.mp3'],
  ['Kite/a%20b.mp3', 'D:/New/a%20b.mp3'],
])('on Windows, a line like %s names a file on another drive in full', (line, expected) => {
  expect(readingsOf(line, 'C:\\Music').at(-1).lineFor('D:\\New\\a b.mp3')).toBe(expected);
});

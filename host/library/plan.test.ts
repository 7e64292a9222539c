import { expect, test } from 'vitest';
import { isBetter } from './plan';

const saved = (kbps: number, isFallback = false) => ({ path: 'a.mp3', ours: { kbps, isFallback } });
const offer = (kbps: number, more = {}) => ({ format: 'mp3', kbps, isOriginal: true, isFallback: false, ...more });

test.each([
  ['32 kbit/s more', saved(128), offer(160), false],
  ['33 kbit/s more', saved(128), offer(161), true],
  ['a much better dub', saved(128), offer(256, { isOriginal: false }), false],
  ['much better audio in another format', saved(128), offer(256, { format: 'opus' }), false],
  ['ordinary audio for a fallback', saved(96, true), offer(120), true],
  ['one fallback for another', saved(70, true), offer(96, { isFallback: true }), false],
  ['anything for another tool’s file', { path: 'a.mp3' }, offer(256), false],
])('%s', (_, track, offered, expected) => expect(isBetter(offered, track)).toBe(expected));

import { expect, test } from 'vitest';
import { isUpgrade } from './filing';

// Any file without our hash will do: only the figures decide here.
const saved = (kbps: number, isFallback = false) => ({ path: 'package.json', ours: { kbps, isFallback } });
const offer = (kbps: number, more = {}) => ({ kbps, isOriginal: true, isFallback: false, ...more });

test.each([
  ['32 kbit/s more', saved(128), offer(160), false],
  ['33 kbit/s more', saved(128), offer(161), true],
  ['a much better dub', saved(128), offer(256, { isOriginal: false }), false],
  ['ordinary audio for a fallback', saved(96, true), offer(120), true],
  ['one fallback for another', saved(70, true), offer(96, { isFallback: true }), false],
  ['anything for another tool’s file', { path: 'package.json' }, offer(256), false],
])('%s', async (_, track, stream, expected) => expect(await isUpgrade(track, stream)).toBe(expected));

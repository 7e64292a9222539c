import { test } from 'vitest';
import { killWhileSaving } from '../rig/kills';

test.each([
  [20, 'mp3'],
  [18, 'opus'],
  [18, 'm4a'],
] as const)('kill -9 at %i points of saving %s loses, cuts and doubles nothing', (kills, format) =>
  killWhileSaving(kills, format, 9),
);

import { test } from 'vitest';
import { killWhileSaving } from '../rig/kills';

test.each([
  [8, 'mp3'],
  [6, 'opus'],
] as const)('kill -9 at %i points of saving %s loses, cuts and doubles nothing', (kills, format) =>
  killWhileSaving(kills, format, 9),
);

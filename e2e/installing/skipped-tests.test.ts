import { expect, test } from 'vitest';
import { describeSkippedTests } from '../../scripts/skipped-tests';

const SAMPLES = ['shared/links.test.ts', 'host/audio/ffmpeg/locate.test.ts', 'e2e/browser/button.test.ts'];

test.each([
  ['linux', [false, false, false]],
  ['darwin', [false, false, true]],
  ['win32', [false, true, true]],
] as const)('on %s, only the tests that cannot run are listed as skipped', (platform, expected) => {
  expect(SAMPLES.map((file) => describeSkippedTests(platform).includes(`  ${file}\n`))).toEqual(expected);
});

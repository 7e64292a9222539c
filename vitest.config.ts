import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { skippedTests } from './scripts/skipped-tests.ts';

const LONGEST = /sources\/|crashes|line\/refusals|routes|browser\/lists|host\/sabr|convert/;

/** A long file that starts last would leave the other cores idle. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (LONGEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const recorded = '**/*.recorded.test.ts';
/** It lies beside its code, but encodes minutes of audio. */
const slow = 'host/formats/mp3/convert.test.ts';
const exclude = ['**/node_modules/**', 'e2e/{packages,soak}/**', recorded, ...skippedTests().map(({ file }) => file)];
// Generous, because they only catch a hang: no test measures speed.
const limits = { testTimeout: 240_000, hookTimeout: 240_000, expect: { poll: { timeout: 60_000, interval: 100 } } };

export default defineConfig({
  test: {
    maxWorkers: 3,
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        test: {
          ...limits,
          name: 'unit',
          include: ['{shared,host,extension}/**/*.test.ts'],
          exclude: [...exclude, slow],
        },
      },
      { test: { ...limits, name: 'e2e', include: ['e2e/**/*.test.ts', slow], exclude } },
      { test: { ...limits, name: 'soak', include: ['e2e/soak/*.test.ts'] } },
      { test: { ...limits, name: 'recorded', include: [recorded] } },
    ],
  },
});

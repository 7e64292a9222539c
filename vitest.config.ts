import { defineConfig } from 'vitest/config';

const recorded = '**/*.recorded.test.ts';
const exclude = ['**/node_modules/**', recorded];
// Generous, because they only catch a hang: no test measures speed.
const limits = { testTimeout: 240_000, hookTimeout: 240_000, expect: { poll: { timeout: 60_000, interval: 100 } } };

export default defineConfig({
  test: {
    maxWorkers: 3,
    projects: [
      { test: { ...limits, name: 'unit', include: ['{shared,host,extension}/**/*.test.ts'], exclude } },
      { test: { ...limits, name: 'e2e', include: ['e2e/**/*.test.ts'], exclude } },
      { test: { ...limits, name: 'recorded', include: [recorded] } },
    ],
  },
});

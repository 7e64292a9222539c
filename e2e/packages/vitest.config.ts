import { defineConfig } from 'vitest/config';

/** These test what `npm run package` last wrote. Their limits are generous, because they only catch a hang. */
export default defineConfig({
  test: {
    include: ['e2e/packages/**/*.test.ts'],
    globalSetup: 'e2e/packages/set-up.ts',
    maxWorkers: 2,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 200 } },
  },
});

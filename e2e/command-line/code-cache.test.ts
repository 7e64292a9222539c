import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { home } from '../rig/fixtures';

test('compiled code is kept between runs, and made anew when it is damaged', async () => {
  const file = () =>
    home.path(
      '.cache',
      home.files(home.path('.cache')).find((name) => name.includes('zod')),
    );
  const run = async () => {
    expect((await home.json('config', 'mixLimit')).lines).toEqual([{ mixLimit: 25 }]);
    return readFileSync(file());
  };
  const first = await run();
  expect((await run()).equals(first)).toBe(true);
  const damaged = Buffer.from(first).fill(255, 2000, 9000);
  writeFileSync(file(), damaged);
  expect((await run()).equals(damaged)).toBe(false);
});

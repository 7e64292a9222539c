import { readFileSync } from 'node:fs';
import { afterAll, expect, test, vi } from 'vitest';
import { Home } from '../../../e2e/rig/home';
import { DEFAULT_SETTINGS } from '../../../shared/settings';
import { readyFfmpeg } from './locate';

const home = new Home({ env: {} });
afterAll(() => home.remove());
vi.stubEnv('TUNEKEEP_HOME', home.dir);
const ENGINE = `#!/bin/sh
case "$1" in
  info) echo 28.0 ;;
  pull) echo pull >> "$TUNEKEEP_HOME/pulls"; echo 'manifest unknown' >&2; exit 1 ;;
  *) exit 1 ;;
esac`;
const docker = home.write('docker', ENGINE, 0o755);
// A computer with Docker and no ffmpeg of its own.
vi.mock('../../system/programs', async (original) => ({
  ...(await original<object>()),
  findPrograms: (name: string) => (name === 'docker' ? [docker] : []),
}));

const ready = (forceDocker: boolean) =>
  readyFfmpeg({ ...DEFAULT_SETTINGS, forceDocker }, () => undefined, new AbortController().signal);

test('after a failed pull the next ffmpeg is taken and kept, unless Docker is forced', async () => {
  expect([await ready(false), await ready(false)]).toMatchObject([{ kind: 'bundled' }, { kind: 'bundled' }]);
  expect(readFileSync(home.path('pulls'), 'utf8')).toBe('pull\n');
  await expect(ready(true)).rejects.toThrow('manifest unknown');
});

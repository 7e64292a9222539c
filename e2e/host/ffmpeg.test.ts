import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { packagedFfmpeg } from '../../host/audio/ffmpeg/locate';
import { home, shortVideo, startHost, youtube } from '../rig/fixtures';
import { heard, probe } from '../rig/listen';

const WHOLE = { seconds: 100, tone: 440 };
const linesOf = (name: string) => readFileSync(home.path('docker', name), 'utf8').trim().split('\n');

async function useDockerDouble() {
  buildSync({
    entryPoints: ['e2e/rig/docker-double.ts'],
    outfile: home.path('docker/double.mjs'),
    platform: 'node',
    format: 'esm',
  });
  home.write(
    'bin/docker',
    `#!/bin/sh\nexport DOCKER_STATE="$HOME/docker"\nexec "${process.execPath}" "$HOME/docker/double.mjs" "$@"\n`,
    0o755,
  );
  await home.run('config', 'forceDocker', 'true');
  await home.run('config', 'folder', home.path('Music, "loud"'));
}

test('in Docker, ffmpeg runs as the user, without network, on the work folder alone; the first pull shows', async () => {
  await useDockerDouble();
  const host = startHost();
  const { path } = await host.save((await youtube.addVideo()).url);
  expect([heard(path), probe(path).cover?.codec]).toEqual([WHOLE, 'mjpeg']);
  expect(heard((await host.save((await shortVideo({ best: 'aac' })).url)).path)).toEqual({ seconds: 3, tone: 440 });
  expect(host.jobs.map(({ progress }) => progress)).toContainEqual({ phase: 'pulling', fraction: 0.5 });
  for (const line of linesOf('runs')) {
    expect(JSON.parse(line)).toMatchObject({
      rm: true,
      network: 'none',
      user: `${process.getuid()}:${process.getgid()}`,
      image: 'jrottenberg/ffmpeg:8.1-alpine320',
      source: expect.stringMatching(/"loud"\/\.tunekeep\/[\w-]+$/),
    });
  }
});

test('cancelling stops the containers', async () => {
  await useDockerDouble();
  // The audio stalls, so the decoder is still running at the cancel. An encoder may have ended by itself.
  youtube.inject({ fault: 'stall', atByte: 300_000, times: 100 });
  const host = startHost();
  const { runId } = await host.get('save', { link: (await youtube.addVideo({ thumbnail: 'none' })).url });
  await expect.poll(() => linesOf('runs').length).toBeGreaterThanOrEqual(Math.min(2, availableParallelism()));
  await host.get('cancel', { runId });
  await host.finished(runId);
  // The double forgets a container's process once it has ended by itself.
  const cutOff = linesOf('runs')
    .map((line) => JSON.parse(line).name)
    .filter((name) => linesOf(name)[0]);
  expect(cutOff).not.toEqual([]);
  await expect.poll(() => linesOf('killed')).toEqual(expect.arrayContaining(cutOff));
});

test('the old ffmpeg from npm makes a whole MP3 with a cover', async () => {
  await home.run('config', 'ffmpegPath', packagedFfmpeg());
  const { path } = await home.save((await youtube.addVideo()).url);
  expect([heard(path), probe(path).cover?.codec]).toEqual([WHOLE, 'mjpeg']);
});

test.runIf(process.env.TUNEKEEP_REAL_DOCKER)('a real Docker engine makes a whole MP3', async () => {
  await home.run('config', 'forceDocker', 'true');
  expect(heard((await home.save((await youtube.addVideo()).url)).path)).toEqual(WHOLE);
});

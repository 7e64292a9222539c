import { spawn } from 'node:child_process';
import { existsSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { home, youtube } from '../rig/fixtures';
import { CLI, finished } from '../rig/home';

test('a music folder that vanishes is reported, and not made again', async () => {
  const drive = home.path('drive/Music');
  await home.run('config', 'folder', drive);
  const video = await youtube.addVideo();
  youtube.profile.bytesPerSecond = 600_000;
  const saving = home.save(video.url);
  await expect.poll(() => home.files(drive).length > 1).toBe(true);
  renameSync(home.path('drive'), home.path('unplugged'));
  expect((await saving).error?.code).toBe('folder.unwritable');
  expect((await home.save(video.url)).error?.code).toBe('folder.unwritable');
  expect(existsSync(home.path('drive'))).toBe(false);

  renameSync(home.path('unplugged'), home.path('drive'));
  youtube.reset();
  expect((await home.save(video.url)).status).toBe('saved');
  expect(home.files(drive)).toHaveLength(1);
});

test.each([
  ['download', 100],
  ['encoder', 20],
])('a disk that the %s fills leaves no file, and the next run carries on', async (_, seconds) => {
  await home.run('config', 'quality', '320');
  const video = await youtube.addVideo({ seconds, thumbnail: 'none' });
  // A file size limit fails a write midway, as a full disk does, and needs no mount.
  const command = `ulimit -f 1000; exec "$0" "$1" save ${video.id} --json`;
  const { stdout } = await finished(spawn('sh', ['-c', command, process.execPath, CLI], { env: home.env }));
  expect(JSON.parse(stdout).error.code).toBe('disk.full');
  expect(home.files()).toEqual([]);
  expect((await home.save(video.url)).status).toBe('saved');
});

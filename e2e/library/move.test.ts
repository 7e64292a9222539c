import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { home, shortVideos, startHost, useOpus, youtube } from '../rig/fixtures';

test('`config folder --move` takes along a followed list that names its folder in full', async () => {
  useOpus();
  const { url } = youtube.addPlaylist({ title: 'Tides', videos: await shortVideos(1) });
  await home.run('follow', url, '--folder', home.path('Music/Sub'));
  await home.run('sync');
  expect((await home.run('config', 'folder', home.path('New'), '--move')).status).toBe(0);
  expect(await home.json('sync')).toMatchObject({ status: 0, lines: [] });
  expect(home.songs()).toEqual([]);
});

test('it is refused while songs are being saved, which would land in the old folder', async () => {
  useOpus();
  const [video] = await shortVideos(1);
  youtube.profile.bytesPerSecond = 100;
  const saving = home.start('save', video.url);
  await expect.poll(() => youtube.requests.length).toBeGreaterThan(0);
  const { lines } = await home.json('config', 'folder', home.path('New'), '--move');
  saving.kill();
  expect(lines).toMatchObject([{ error: { code: 'move.saving' } }]);
});

test('a followed list that is being saved when the browser moves the music goes on in the new folder', async () => {
  useOpus();
  const [first, ...others] = await shortVideos(3);
  await home.save(first.url);
  const host = startHost();
  await host.get('pause', {});
  await host.get('follow', { link: youtube.addPlaylist({ title: 'Tides', videos: [first, ...others] }).url });
  await host.get('start-move', { folder: home.path('New') });
  await expect.poll(async () => (await host.get('transfer', {})).transfer.state).toBe('done');
  await host.get('resume', {});
  const listed = () => readFileSync(home.path('New/Tides.m3u8'), 'utf8').match(/opus$/gm);
  await expect.poll(listed).toHaveLength(3);
  expect([home.files(), home.files(home.path('New')).length]).toEqual([[], 4]);
});

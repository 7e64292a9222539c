import { expect, test } from 'vitest';
import { home, shortVideos, useOpus, youtube } from '../rig/fixtures';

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

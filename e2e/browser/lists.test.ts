import { readFileSync } from 'node:fs';
import { parseFile } from 'music-metadata';
import { expect, test } from 'vitest';
import {
  home,
  installAndLaunch,
  launch,
  requestsOf,
  shortVideo,
  shortVideos,
  useQuickFfmpeg,
  youtube,
} from '../rig/fixtures';
import { heard, toneOf } from '../rig/listen';

test('a 250-item playlist from the menu asks first, survives a browser restart, and saves each track once', async () => {
  const videos = await shortVideos(250, (number) => ({
    seconds: 2,
    tone: number > 200 ? 660 : 440,
    availability: number % 50 === 7 ? 'private' : number % 50 === 9 ? 'deleted' : 'ok',
  }));
  const list = youtube.addPlaylist({ title: 'Long Haul', videos, layout: 'lockup' });
  useQuickFfmpeg();
  await home.run('config', 'paceSeconds', '0');
  const first = await installAndLaunch();
  await first.chooseMenuItem('save-list', list.url);
  const question = await first.pageAt('confirm.html');
  await question.getByText('240 of 240 selected').waitFor();
  expect(await question.locator('main').textContent()).toMatch(/about \d+ min/);
  expect(requestsOf('player')).toEqual([]);
  await question.getByRole('button', { name: 'Save all' }).click();
  await expect.poll(() => home.songs().length).toBeGreaterThan(20);
  expect(await (await first.worker()).evaluate(() => chrome.action.getBadgeText({}))).toMatch(/^[12]\d\d$/);
  await first.close();
  expect(home.songs().length).toBeLessThan(200);

  const notifications = await (await launch()).watchNotifications();
  await expect.poll(notifications, { timeout: 360_000, interval: 1000 }).toHaveLength(1);
  const [{ title, message }] = await notifications();
  // A track committed in the instant before the restart counts as skipped.
  const [saved, skipped, failed] = message.match(/\d+/g).map(Number);
  expect({ title, total: saved + skipped, failed }).toEqual({ title: 'Long Haul', total: 250, failed: 0 });
  expect(saved).toBeGreaterThan(236);

  const playlist = readFileSync(home.path('Music/Long Haul.m3u8'), 'utf8')
    .split('\n')
    .filter((line) => line.endsWith('.mp3'));
  expect(home.files()).toEqual([...playlist, 'Long Haul.m3u8'].sort());
  const files = await Promise.all(playlist.map((name) => parseFile(home.path('Music', name))));
  expect(files.map(({ native }) => native['ID3v2.3'].find(({ id }) => id === 'TXXX:TUNEKEEP_VIDEO_ID').value)).toEqual(
    videos.filter(({ availability }) => availability === 'ok').map(({ id }) => id),
  );
  expect([playlist[0], playlist.at(-1)].map((name) => heard(home.path('Music', name)))).toEqual([
    { seconds: 2, tone: 440 },
    { seconds: 2, tone: 660 },
  ]);
}, 480_000);

test('a list is followed from the menu, and a new track arrives with no click', async () => {
  const list = youtube.addPlaylist({ title: 'Weekly', videos: await shortVideos(3) });
  const browser = await installAndLaunch();
  await browser.chooseMenuItem('follow', list.url);
  const options = await browser.pageAt('options.html?follow=');
  await options.getByRole('button', { name: 'Preview' }).click();
  await options.getByText('would be saved now: 3').waitFor();
  await options.getByLabel('Only new from now on').check();
  await options.getByRole('button', { name: 'Follow', exact: true }).click();
  await options.locator('.row', { hasText: 'Weekly' }).waitFor();
  const worker = await browser.worker();
  await expect
    .poll(() => worker.evaluate(async () => (await chrome.alarms.get('follows'))?.scheduledTime))
    .toBeGreaterThan(Date.now());

  // Six hours pass: the stored check grows old, and the extension's own alarm falls due.
  list.videos.push(await shortVideo({ title: 'Fresh', tone: 660 }));
  const [stored] = home.files(home.dir).filter((name) => /follows\/\w+\.json$/.test(name));
  home.write(
    stored,
    JSON.stringify({ ...JSON.parse(readFileSync(home.path(stored), 'utf8')), checkedAt: Date.now() - 6.1 * 3_600_000 }),
  );
  await worker.evaluate(() => chrome.alarms.create('follows', { when: Date.now() }));
  await expect.poll(() => home.songs()).toEqual(['Stand-in Band/Stand-in Band - Fresh.mp3']);
  expect(toneOf(home.path('Music', home.songs()[0]))).toBe(660);

  await options.getByRole('button', { name: 'Unfollow' }).click();
  await options.getByText('Follow a playlist or channel').waitFor();
});

test('the queue goes on when the worker is stopped', async () => {
  youtube.profile.bytesPerSecond = 1000;
  const browser = await installAndLaunch();
  await browser.chooseMenuItem('save-list', youtube.addPlaylist({ title: 'Few', videos: await shortVideos(4) }).url);
  await expect.poll(() => requestsOf('media').length).toBe(3);
  const worker = await browser.worker();
  await expect.poll(() => worker.evaluate(async () => (await chrome.alarms.get('queue'))?.periodInMinutes)).toBe(1);
  // Brought forward, so that the test need not wait out the minute.
  await worker.evaluate(() => chrome.alarms.create('queue', { when: Date.now() + 4000, periodInMinutes: 1 }));
  const session = await browser.context.newCDPSession(await browser.open('https://blog.example/'));
  await session.send('ServiceWorker.enable');
  youtube.profile.bytesPerSecond = Infinity;
  await session.send('ServiceWorker.stopAllWorkers');
  await expect.poll(() => home.songs().length, { timeout: 120_000 }).toBe(4);
  expect(requestsOf('media').length).toBe(7);
});

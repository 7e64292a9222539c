import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { controls, outcomeOf, saveButton } from '../rig/chromium';
import { home, installAndLaunch, requestsOf, shortVideo, shortVideos, youtube } from '../rig/fixtures';
import { heard, probe, toneOf } from '../rig/listen';

const song = (name: string) => home.path(`Music/Stand-in Band/Stand-in Band - ${name}.mp3`);

test('a click gives an MP3, which the button then knows and shows in its folder', async () => {
  home.write('bin/xdg-open', '#!/bin/sh\nprintf %s "$1" > "$HOME/opened"\n', 0o755);
  const video = await youtube.addVideo({ title: 'Stand-in Band - Low Tide (Official Video)' });
  youtube.profile.bytesPerSecond = 700_000;
  const page = await (await installAndLaunch()).open(video.url);
  await saveButton(page).hover();
  expect(await saveButton(page).textContent()).toBe('Save as MP3');
  await page.locator('ytd-watch-metadata #top-level-buttons-computed > tunekeep-button').waitFor();
  expect(youtube.requests.filter(({ fromBrowser }) => !fromBrowser)).toEqual([]);

  await saveButton(page).click();
  await page.getByRole('button', { name: /Saving \d+%/ }).waitFor();
  expect(await outcomeOf(page)).toBe('Saved');
  expect(heard(song('Low Tide'))).toEqual({ seconds: 100, tone: 440 });
  expect(probe(song('Low Tide')).tags).toMatchObject({ artist: 'Stand-in Band', title: 'Low Tide' });

  await page.reload();
  await controls(page).getByRole('button', { name: 'Show in folder' }).click();
  await expect.poll(() => readFileSync(home.path('opened'), 'utf8')).toBe(home.path('Music/Stand-in Band'));
});

test('after in-page navigation there is one button, for the new video, and the keyboard works it', async () => {
  const [first, second] = [await shortVideo({ title: 'First' }), await shortVideo({ title: 'Second', tone: 660 })];
  const list = youtube.addPlaylist({ title: 'Both', videos: [first, second] });
  const page = await (await installAndLaunch()).open(`${first.url}&list=${list.id}`);
  await saveButton(page).click();
  await outcomeOf(page);
  await page.evaluate('window.sameDocument = true');
  await page.locator(`ytd-playlist-panel-renderer a[href*="${second.id}"]`).click();
  await controls(page).getByRole('button', { name: 'Save as MP3' }).press('Enter');
  expect(await outcomeOf(page)).toBe('Saved');
  expect(await page.evaluate('window.sameDocument')).toBe(true);
  expect(await page.locator('tunekeep-button').count()).toBe(1);
  expect(home.songs().map((name) => toneOf(home.path('Music', name)))).toEqual([440, 660]);
});

test('a failure shows its reason, and a retry mends it', async () => {
  const video = await shortVideo({ title: 'Ebb' });
  const page = await (await installAndLaunch()).open(video.url);
  await shortVideo({ id: video.id, availability: 'region' });
  await saveButton(page).click();
  expect(await outcomeOf(page)).toBe('Retry');
  expect(await page.locator('tunekeep-button').getByRole('alert').textContent()).toContain(
    'not available in your country',
  );
  await shortVideo({ id: video.id, title: 'Ebb' });
  await saveButton(page).click();
  await page.getByRole('button', { name: 'Saved' }).waitFor();
  expect(toneOf(song('Ebb'))).toBe(440);
});

test('closing the tab does not stop the save, nor does killing the host', async () => {
  const video = await youtube.addVideo({ title: 'Ebb' });
  youtube.profile.bytesPerSecond = 100_000;
  const page = await (await installAndLaunch()).open(video.url);
  await saveButton(page).click();
  await page.getByRole('button', { name: /Saving/ }).waitFor();
  await page.close();
  youtube.profile.bytesPerSecond = Infinity;
  // The work folder is named after the host that this test's browser started.
  process.kill(Number(/^\.tunekeep\/(\d+)-/.exec(home.files()[0] as string)?.[1]), 'SIGKILL');
  await expect.poll(() => home.files()).toEqual(['Stand-in Band/Stand-in Band - Ebb.mp3']);
  expect(heard(song('Ebb'))).toEqual({ seconds: 100, tone: 440 });
});

test('a page cannot start a save, and a content script cannot touch settings, folders or the library', async () => {
  const browser = await installAndLaunch();
  const page = await browser.open((await shortVideo()).url);
  await saveButton(page).waitFor();
  expect(await page.evaluate(() => document.querySelector('tunekeep-button').shadowRoot)).toBeNull();
  await controls(page)
    .locator('.pill')
    .evaluate((pill) => {
      for (const button of pill.querySelectorAll('button')) {
        button.click();
        button.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
      }
    });
  const codes = await (await browser.worker()).evaluate(async () => {
    const [tab] = await chrome.tabs.query({ url: 'https://www.youtube.com/*' });
    const func = () => {
      const requests = {
        'change-settings': { folder: '/tmp' },
        'browse-folders': { path: '/' },
        'search-library': { text: '', order: 'title', onlyGuesses: false, offset: 0, limit: 1 },
        'correct-tracks': { paths: [], correction: {} },
        'reveal-track': { path: '/' },
        'read-audio': { path: '/', from: { seconds: 0 }, takesBareMp3: true },
        'read-cover': { path: '/', offset: 0 },
        'remove-tracks': { paths: [], changeId: crypto.randomUUID() },
        retry: {},
        status: {},
        lookup: { videoId: 'aaaaaaaaaaa' },
      };
      return Promise.all(
        Object.entries(requests).map(
          async ([name, params]) =>
            (await chrome.runtime.sendMessage({ type: 'request', name, params })).error?.code ?? 'allowed',
        ),
      );
    };
    return (await chrome.scripting.executeScript({ target: { tabId: tab.id }, func }))[0].result;
  });
  expect(codes).toEqual([...Array(10).fill('request.invalid'), 'allowed']);
  expect(await saveButton(page).textContent()).toBe('Save as MP3');
  expect(requestsOf('player')).toEqual([]);
});

test('Shorts, YouTube Music, the old layout and playlists have the button', async () => {
  const browser = await installAndLaunch();
  const [short] = await shortVideos(2, (number) => ({ title: `Short ${number}`, short: true }));
  const page = await browser.open(short.url);
  await page.locator('#next-short').click();
  await page.waitForURL((url) => !url.href.includes(short.id));
  await saveButton(page).click();
  expect(
    await page
      .locator('ytd-reel-video-renderer:has(#shorts-player) reel-action-bar-view-model tunekeep-button')
      .count(),
  ).toBe(1);
  await outcomeOf(page);
  expect(probe(home.path('Music', home.songs()[0])).tags.TUNEKEEP_VIDEO_ID).toBe(page.url().slice(-11));

  await page.goto(`https://music.youtube.com/watch?v=${(await shortVideo({ title: 'On Music' })).id}`);
  // Music plays on while the user browses.
  await page.evaluate(() => history.pushState(null, '', '/'));
  await saveButton(page).click();
  await outcomeOf(page);
  expect(toneOf(song('On Music'))).toBe(440);

  await page.goto(youtube.addPlaylist({ title: 'Few', videos: await shortVideos(3) }).url);
  await controls(page).getByRole('button', { name: 'Save this playlist' }).click();
  expect(await outcomeOf(page)).toBe('Saved');
  expect(home.songs()).toHaveLength(5);

  youtube.profile.layout = 'old';
  await page.goto((await shortVideo()).url);
  await page.locator('#menu-container tunekeep-button').waitFor();

  youtube.profile.layout = 'newest';
  await page.goto(short.url);
  await page.locator('.ytReelPlayerOverlayViewModelActionsContainer tunekeep-button').waitFor();
  await page.goto(`https://music.youtube.com/watch?v=${short.id}`);
  await page.locator('ytmusic-miniplayer tunekeep-button').waitFor();
});

test('the panel edits names, takes a clip from the playhead, splits chapters and corrects a saved track', async () => {
  const chapters = [
    { title: 'Ebb', start: 0 },
    { title: 'Flow', start: 10 },
    { title: 'Slack', start: 20 },
  ];
  const video = await youtube.addVideo({
    title: 'Stand-in Band - Tides',
    seconds: 30,
    toneSteps: [
      { start: 10, tone: 660 },
      { start: 20, tone: 880 },
    ],
    chapters,
  });
  const page = await (await installAndLaunch()).open(video.url);
  const panel = page.getByRole('dialog', { name: 'Save options' });
  const open = () => controls(page).getByRole('button', { name: 'Save options' }).click();

  await open();
  await panel.getByLabel('Title').fill('Midd');
  // YouTube renders the row again while the user types.
  await page.evaluate(() => document.querySelector('tunekeep-button').remove());
  await page.keyboard.type('le');
  await page.evaluate(() => Object.assign(document.querySelector('video'), { currentTime: 12 }).pause());
  await panel.getByRole('button', { name: 'Start at the playhead' }).click();
  await panel.getByLabel('To', { exact: true }).fill('5');
  expect(await panel.getByRole('alert').textContent()).toContain('does not fit');
  await panel.getByLabel('To', { exact: true }).fill('0:18');
  expect(await panel.locator('.path').textContent()).toBe('Stand-in Band/Stand-in Band - Middle (0.12–0.18).mp3');
  await panel.getByRole('button', { name: 'Save clip' }).click();
  await outcomeOf(page);
  expect(heard(song('Middle (0.12–0.18)'))).toEqual({ seconds: 6, tone: 660 });

  await open();
  await panel.getByLabel('Split into 3 chapters').check();
  await panel.getByRole('button', { name: 'Save chapters' }).click();
  await expect.poll(() => home.songs().length).toBe(4);
  await outcomeOf(page);
  expect(toneOf(song('Slack'))).toBe(880);

  await page.reload();
  await saveButton(page).click();
  await expect.poll(() => home.songs().length).toBe(5);
  await page.reload();
  await outcomeOf(page);
  await open();
  await panel.getByLabel('Artist').fill('Other Band');
  await page.keyboard.press('Enter');
  await panel.waitFor({ state: 'detached' });
  expect(probe(home.path('Music/Other Band/Other Band - Tides.mp3'))).toMatchObject({
    tags: { artist: 'Other Band' },
    chapters,
  });
  expect(home.songs()).toHaveLength(5);
});

test('the script added to YouTube’s pages is under 50 kB gzipped', () => {
  expect(gzipSync(readFileSync('dist/extension/chrome/content-scripts/youtube.js')).length).toBeLessThan(50_000);
});

import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator } from 'playwright';
import { expect, test } from 'vitest';
import { type Display, openDisplay } from '../rig/display';
import { closeAfterTest, home, installAndLaunch, requestsOf, shortVideo, shortVideos, youtube } from '../rig/fixtures';
import { toneOf } from '../rig/listen';

async function launchOnScreen() {
  const display = closeAfterTest(await openDisplay());
  const browser = await installAndLaunch({ display: display.env });

  return { display, browser };
}

async function pointAt(display: Display, target: Locator) {
  const [x, y] = await target.evaluate((element) => {
    const { left, top, height } = element.getClientRects()[0];
    return [screenX + left + 12, screenY + outerHeight - innerHeight + top + height / 2].map(Math.round);
  });
  display.xdotool('mousemove', x, y);
}

/** Nothing says when a native menu is ready for keys, so input is repeated, more slowly, until it has an effect. */
async function repeatUntilAsked(input: (pauseMs: number) => Promise<void>) {
  for (let attempt = 1; attempt <= 6 && requestsOf('session').length === 0; attempt++) {
    await input(attempt * 700);
    for (let waited = 0; waited < 6000 && requestsOf('session').length === 0; waited += 100) await sleep(100);
  }
}

test('the real context menu on another site saves a playlist', async () => {
  const { display, browser } = await launchOnScreen();
  const list = youtube.addPlaylist({
    title: 'From a Blog',
    videos: await shortVideos(2, (number) => ({ tone: 220 + number * 220 })),
  });
  const page = await browser.open(`https://blog.example/?link=${encodeURIComponent(list.url)}`);
  await repeatUntilAsked(async (pauseMs) => {
    display.xdotool('key', 'Escape', 'Escape');
    await pointAt(display, page.locator('a'));
    display.xdotool('click', 3);
    // "Tunekeep" stands above "Inspect", and "Save playlist as MP3" is the first in its submenu.
    for (const keys of [['End', 'Up', 'Right'], ['Return']]) {
      await sleep(pauseMs);
      display.xdotool('key', ...keys);
    }
  });
  await expect.poll(() => home.files()).toContain('From a Blog.m3u8');
  expect(home.songs().map((name) => toneOf(home.path('Music', name)))).toEqual([440, 660]);
});

test('where a redesign hides the button, the shortcut and the popup still save the tab', async () => {
  youtube.profile.layout = 'no-anchor';
  const { display, browser } = await launchOnScreen();
  const page = await browser.open((await shortVideo({ title: 'By Keys' })).url);
  await repeatUntilAsked(async () => {
    await pointAt(display, page.locator('h1'));
    display.xdotool('click', 1, 'key', 'alt+shift+s');
  });
  await expect.poll(() => home.songs()).toEqual(['Stand-in Band/Stand-in Band - By Keys.mp3']);
  expect(await page.locator('tunekeep-button').count()).toBe(0);

  await page.goto((await shortVideo({ title: 'By Popup' })).url);
  // As an inactive tab of the same window, the popup's page sees the same current tab as the popup does.
  await (await browser.worker()).evaluate(() => chrome.tabs.create({ url: '/popup.html', active: false }));
  await (await browser.pageAt('popup.html'))
    .getByRole('button', { name: 'Save this song as MP3' })
    .dispatchEvent('click');
  await expect.poll(() => home.songs()).toContain('Stand-in Band/Stand-in Band - By Popup.mp3');
});

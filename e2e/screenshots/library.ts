import { mkdirSync } from 'node:fs';
import type { Page } from 'playwright';
import type { Chromium } from '../rig/chromium';
import type { Home } from '../rig/home';
import type { StandIn } from '../youtube';
import { press, shoot } from './shoot';

const ALBUMS = [
  ['Kite', 'Tides', ['Turn', 'Ebb', 'Slack Water', 'Flow', 'Neap', 'The Bar']],
  ['Jo Park', 'Coast', ['Gulls', 'Breakwater']],
] as const;

/** Wide, and in a narrow window. */
async function shootBoth(page: Page, name: string): Promise<void> {
  await shoot(page, name);
  await page.setViewportSize({ width: 480, height: 760 });
  await shoot(page, `${name}-narrow`);
  await page.setViewportSize({ width: 1000, height: 760 });
}

/** Albums, playing, correcting, removing, copying and moving. The library has tracks and a playlist already. */
export async function shootLivingLibrary(browser: Chromium, youtube: StandIn, home: Home): Promise<void> {
  for (const [artist, title, titles] of ALBUMS) {
    const videos = await Promise.all(
      titles.map((each) => youtube.addVideo({ title: each, channel: `${artist} - Topic` })),
    );
    const songs = videos.map(({ id, title, seconds }) => ({ id, title, seconds }));
    const { browseId } = youtube.music.addAlbum({ title, artist, year: 1998, songs, art: 'painted' });
    await home.run('save', `https://music.youtube.com/browse/${browseId}`, '--items', '1-2,4-5', '--format', 'opus');
  }
  const page = await browser.open('options.html#library');
  const rowOf = (text: string): ReturnType<Page['locator']> => page.locator('.row', { hasText: text }).first();
  await page.setViewportSize({ width: 1000, height: 760 });
  await rowOf('Gulls').hover();
  await shootBoth(page, 'library');
  await press(page, 'Playlists');
  await shoot(page, 'library-playlists');
  await press(page, 'Albums');
  await shootBoth(page, 'library-albums');
  await rowOf('Tides').click();
  await rowOf('The Bar').waitFor();
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  await rowOf('Neap').getByRole('button', { name: 'Remove' }).click();
  await shootBoth(page, 'library-album');
  await press(page, 'Edit tags');
  await page.getByText('Lyrics').click();
  await shootBoth(page, 'library-edit');
  await press(page, 'Cancel', 'Removed');
  await shootBoth(page, 'library-removed');
  await press(page, 'Undo', 'Check these');
  await page.getByLabel('Select all').click();
  await shootBoth(page, 'library-check-these');
  await press(page, 'Set tags');
  await page.keyboard.type('Harbour');
  await shoot(page, 'library-several');
  await page.keyboard.press('Enter');
  await shootBoth(page, 'library-question');
  await press(page, 'Cancel', 'All');

  mkdirSync(home.path('Stick'));
  await press(page, 'Copy to a device');
  await page.getByLabel('Folder on the device').fill(home.path('Stick'));
  await page.getByLabel('Make MP3s').check();
  await page.getByText('to copy').waitFor();
  await shootBoth(page, 'copy');
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await page.getByText('Copying').waitFor();
  await shoot(page, 'copying');
  await page.getByText('Eject the drive').waitFor();
  await shoot(page, 'copied');

  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByLabel('Path of the music folder').fill(home.path('Kept'));
  await page.keyboard.press('Enter');
  await page.getByText('Move your music too?').waitFor();
  await shootBoth(page, 'move');
  await page.close();
}

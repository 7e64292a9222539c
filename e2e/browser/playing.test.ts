import { expect, test } from 'vitest';
import { expectAccessible } from '../rig/accessibility';
import { home, installAndLaunch, startHost, youtube } from '../rig/fixtures';
import { seekTo, toneHeard } from '../rig/player';
import { saveThreeFormats, TONES } from '../rig/three-formats';

test('each format plays, seeks and goes on to the next, also by the media keys and after a correction', async () => {
  await saveThreeFormats(youtube, home);
  home.write('Music/Tape.mp3', 'not audio');
  const page = await (await installAndLaunch()).open('options.html#library');
  const hears = (tone: number) => expect.poll(() => toneHeard(page)).toBe(tone);
  // No tool can press a media key, so the browser's handlers are called.
  await page.evaluate(`window.keys = {}; { const set = navigator.mediaSession.setActionHandler.bind(navigator.mediaSession);
    navigator.mediaSession.setActionHandler = (key, handler) => set(key, (keys[key] = handler)); } 0`);
  await page.getByLabel('Sort by').selectOption('By title');
  await page.locator('.row').first().getByText('m4a', { exact: true }).waitFor();
  await page.getByText('Click a track’s cover to hear it.').waitFor();

  await page.getByRole('button', { name: 'Play m4a' }).click();
  await hears(TONES.m4a[0]);
  await seekTo(page, 80);
  await hears(TONES.m4a[1]);
  await expectAccessible(page);
  await seekTo(page, 99.5);
  await hears(TONES.mp3[0]);
  expect(await page.evaluate('navigator.mediaSession.metadata.title')).toBe('mp3');
  expect(await page.getByText('Click a track’s cover').count()).toBe(0);

  // The file moves, and its audio starts at another byte.
  await page.locator('.row[aria-current]').getByRole('button', { name: 'Edit tags' }).click();
  await page.getByLabel('Artist', { exact: true }).fill('Elm');
  await page.keyboard.press('Enter');
  await page.getByText(/^Corrected: .Elm/).waitFor();
  await page.locator('.row[aria-current]', { hasText: 'Elm' }).waitFor();
  await page.locator('.player').getByText('Elm').waitFor();
  await seekTo(page, 80);
  await hears(TONES.mp3[1]);

  // From here it would not end by itself in time.
  await seekTo(page, 1);
  await page.locator('.row[aria-current]').getByRole('button', { name: 'Remove' }).click();
  await hears(TONES.opus[0]);
  await page.getByRole('button', { name: 'Play m4a' }).click();
  await hears(TONES.m4a[0]);
  await page.getByRole('button', { name: 'Next', exact: true }).and(page.locator(':not([aria-disabled])')).waitFor();
  await page.evaluate('keys.nexttrack()');
  await hears(TONES.opus[0]);
  await seekTo(page, 80);
  await hears(TONES.opus[1]);
  await seekTo(page, 10);
  await hears(TONES.opus[0]);
  await page.evaluate('keys.pause()');
  await hears(0);
  await page.getByRole('button', { name: 'Next', exact: true }).click();
  await page.getByText('This file cannot be played here.').waitFor();

  const host = startHost();
  const outside = home.write('secret.mp3', 'outside the library');
  for (const path of [outside, home.path('Music/../secret.mp3'), home.path('Music/.tunekeep-library')]) {
    const audio = await host.ask('read-audio', { path, from: { seconds: 0 }, takesBareMp3: true });
    const cover = await host.ask('read-cover', { path, offset: 0 });
    expect([audio.error?.code, cover.error?.code]).toEqual(['file.missing', 'file.missing']);
  }
});

import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PATTERN_PRESETS } from '../../shared/path-pattern';
import { expectAccessible, expectWholeRows } from '../rig/accessibility';
import { outcomeOf, saveButton } from '../rig/chromium';
import { seeIntoButton } from '../rig/closed-root';
import { home, install, installAndLaunch, launch, requestsOf, shortVideo, shortVideos, youtube } from '../rig/fixtures';
import { toneOf } from '../rig/listen';

test('the options open on first load, and say how to mend a missing host', async () => {
  await install();
  rmSync(home.path('.config/chromium/NativeMessagingHosts'), { recursive: true });
  const options = await (await launch()).pageAt('options.html');
  await options.getByText('Install Tunekeep again').waitFor();
  await expectAccessible(options);
  await install();
  await options.getByRole('heading', { name: 'Welcome to Tunekeep' }).waitFor();
  await options.getByRole('link', { name: 'Help' }).click();
  await options.getByText('Ready.').waitFor();
  expect(await options.locator('#status li[data-state=ok]').count()).toBe(3);
  await expectAccessible(options);
});

test('the first run asks four things, once, and Settings holds the rest', async () => {
  const browser = await installAndLaunch();
  const options = await browser.pageAt('options.html');
  const stored = () => JSON.parse(readFileSync(home.path('.config/tunekeep/settings.json'), 'utf8'));
  await options.getByLabel('Path of the music folder').fill(home.path('Kept'));
  expect(await options.locator('main :is(input, select)').count()).toBe(1 + 3 + 2);
  expect(await options.locator('[type=checkbox]:checked').count()).toBe(0);
  expect(await options.locator('.credit a').allTextContents()).toEqual(['SponsorBlock', 'CC BY-NC-SA 4.0']);
  // The browser has no way to read a menu back.
  const worker = await browser.worker();
  await worker.evaluate(`globalThis.titles = []; { const update = chrome.contextMenus.update;
    chrome.contextMenus.update = (id, item, ...rest) => (titles.push(item.title), update(id, item, ...rest)); } 0`);
  for (const name of ['Opus', 'Add lyrics', 'Cut the parts']) await options.getByLabel(name).check();
  await expectAccessible(options);
  // The folder is only typed so far, and must not be lost.
  await options.getByRole('button', { name: 'Done' }).click();
  await options.getByText('Nothing saved yet').waitFor();
  await expect
    .poll(stored)
    .toMatchObject({ folder: home.path('Kept'), format: 'opus', lyrics: true, cutNonMusic: true });
  await expect.poll(() => worker.evaluate('titles')).toContain('Save playlist as Opus');
  await expectAccessible(options);

  const later = await browser.open('options.html');
  await later.getByText('Nothing saved yet').waitFor();
  await later.getByRole('link', { name: 'Settings' }).press('Enter');
  await later.getByLabel('Folders and names').selectOption('album');
  expect(await later.locator('output').textContent()).toMatch(/^Example: Artist\/.*Album.*\/03 .*Title\.opus$/);
  await later.getByLabel('save the album’s recording').check();
  const proxy = later.getByLabel('Proxy (empty');
  expect(await proxy.isVisible()).toBe(false);
  await later.getByText('Expert settings').click();
  await proxy.fill('not a proxy');
  await proxy.press('Tab');
  await later.locator('#expert').getByRole('alert').waitFor();
  await expectAccessible(later);
  await expect.poll(stored).toMatchObject({ pathPattern: PATTERN_PRESETS.album, albumAudio: true });
  expect(stored().proxy).toBeFalsy();
});

test('the folder is browsed or typed, checked, and then used', async () => {
  mkdirSync(home.path('Sounds/Kept'), { recursive: true });
  const browser = await installAndLaunch();
  const options = await browser.open('options.html#settings');
  const path = options.getByLabel('Path of the music folder');
  expect(await path.inputValue()).toBe(home.music);
  await path.fill('/proc/nowhere');
  await path.press('Enter');
  expect(await options.locator('#musicFolder').getByRole('alert').textContent()).toContain('cannot be written to');

  await path.fill(home.music);
  for (const name of ['Browse', 'Up one level', 'Sounds', 'Kept']) await options.getByRole('button', { name }).click();
  await expect.poll(() => path.inputValue()).toBe(home.path('Sounds/Kept'));
  await expectAccessible(options);
  await options.getByRole('button', { name: 'Use this folder' }).click();
  await options.getByText('New tracks go here').waitFor();

  await options.getByLabel('Folders and names').selectOption('My own pattern');
  await options.getByLabel('Path pattern').fill('{year}/{titel}');
  expect(await options.locator('output').textContent()).toContain('{titel} is not one of');
  await options.getByLabel('Path pattern').fill('{year}/{title}');
  expect(await options.locator('output').textContent()).toBe('Example: 2019/Title.mp3');
  await options.keyboard.press('Tab');
  await options.locator('#files').getByText('Stored.').waitFor();

  const page = await browser.open((await shortVideo({ title: 'Ebb' })).url);
  await saveButton(page).click();
  await outcomeOf(page);
  expect(toneOf(home.path('Sounds/Kept/2019/Ebb.mp3'))).toBe(440);
  expect((await home.run('config', 'folder')).stdout.trim()).toBe(home.path('Sounds/Kept'));
  await page.getByRole('button', { name: 'Save options' }).click();
  await page.getByLabel('Artist').waitFor();
  await seeIntoButton(page, true);
  await expectAccessible(page, 'tunekeep-button');
});

test('a selection is imported and exported, and the self-check tries every route', async () => {
  const browser = await installAndLaunch();
  const options = await browser.open('options.html#library');
  const video = await shortVideo({ title: 'Marée' });
  const yaml = `\ufeffArtistes:\r\n  - Name: Étoile\r\n    Tunes:\r\n      - ${video.url}\r\n`;
  await options
    .locator('input[type=file]')
    .setInputFiles({ name: 'musics.yml', mimeType: 'text/yaml', buffer: Buffer.from(yaml, 'utf16le') });
  await expect.poll(() => home.songs()).toEqual(['Étoile/Étoile - Marée.mp3']);
  await options.locator('.row', { hasText: 'Marée' }).waitFor();
  const [download] = await Promise.all([
    options.waitForEvent('download'),
    options.getByRole('button', { name: 'Export' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toContain(
    `artistes:\n  - name: "Étoile"\n    tunes:\n      - "${video.url}"\n`,
  );

  await youtube.addVideo({ id: 'K4DyBUG242c' });
  youtube.profile.clients.MWEB = 'media-403';
  await browser.open(video.url);
  await options.getByRole('link', { name: 'Help' }).click();
  await options.getByRole('button', { name: 'Run the self-check' }).click();
  await options.getByText('Saving works.').waitFor();
  expect(await options.locator('#selfCheck').innerText()).not.toMatch(/route|itag/);
  await options.getByText('Details', { exact: true }).click();
  const named = (state: string) => options.locator(`#selfCheck [data-state=${state}] strong`).allTextContents();
  expect(await named('broken')).toEqual(['route mweb']);
  expect(await named('ok')).toEqual(
    expect.arrayContaining(['Token minting', 'route web-remix', 'route web-sabr', 'route page', 'route itag18']),
  );
  await options.getByRole('button', { name: 'Copy the report' }).click();
  await options.getByText('The report is copied.').waitFor();
  await expectAccessible(options);
});

test('the popup saves a pasted link, keeps rows whole, retries, clears, and leads to the library', async () => {
  const titles = [`<img src=x> ${'Very Long '.repeat(9)}`, 'אמן - שיר ארוך מאוד (גרסה חיה) 2', 'Blocked'];
  const videos = await shortVideos(3, (number) => ({
    title: titles[number - 1],
    availability: number === 3 ? 'region' : 'ok',
  }));
  const browser = await installAndLaunch();
  const popup = await browser.open('popup.html');
  await popup.getByText('Nothing is waiting').waitFor();
  const paste = async (link: string) => {
    await popup.getByLabel('paste a link').fill(link);
    await popup.keyboard.press('Enter');
  };
  await paste('https://example.com/');
  expect(await popup.getByRole('alert').textContent()).toContain('not a YouTube');
  await paste(youtube.addPlaylist({ title: 'Odd Names', videos }).url);
  await expect.poll(() => home.songs().length).toBe(2);
  await popup.getByRole('button', { name: 'History' }).click();
  await popup.getByText('2 saved, 0 skipped, 1 failed').waitFor();
  await popup.getByText('not available in your country').waitFor();
  await expectWholeRows(popup);
  expect(await popup.locator('.name img').count()).toBe(0);
  await expectAccessible(popup);

  await shortVideo({ id: videos[2].id });
  await popup.locator('nav').getByRole('button', { name: 'Retry all failed' }).click();
  await popup.getByText('3 saved, 0 skipped, 0 failed').waitFor();
  await popup.getByRole('button', { name: 'Clear' }).click();
  await popup.getByText('Nothing saved yet').waitFor();
  await popup.getByRole('button', { name: 'Library' }).click();
  await (await browser.pageAt('#library')).getByRole('button', { name: 'All (3)' }).waitFor();
});

test('the chooser and the popup scroll 10,000 rows with few in the page; the popup pauses and cancels', async () => {
  const browser = await installAndLaunch();
  await browser.chooseMenuItem(
    'save-list',
    youtube.addPlaylist({ title: 'Vast', videos: await shortVideos(10_000) }).url,
  );
  const question = await browser.pageAt('confirm.html');
  await question.getByText('10,000 of 10,000 selected').waitFor();
  await question.locator('.rows').press('End');
  await question.getByText('Track 10000').waitFor();
  expect(await question.locator('.row').count()).toBeLessThanOrEqual(60);
  const popup = await browser.open('popup.html');
  await popup.getByRole('button', { name: 'Pause' }).click();
  await popup.getByRole('button', { name: 'Save all' }).click();
  await popup.getByRole('button', { name: 'Queue (10,000)' }).waitFor();
  await popup.locator('.rows').press('End');
  await popup.getByText('Track 10000').waitFor();
  expect(await popup.locator('.row').count()).toBeLessThanOrEqual(60);
  await expectAccessible(popup);
  await popup.getByRole('button', { name: 'Cancel all' }).click();
  await popup.getByText('Nothing is waiting').waitFor();
  expect(requestsOf('player')).toEqual([]);
});

test('a version mismatch says which side to update', async () => {
  await install();
  const manifest = '.local/share/tunekeep/app/extension/chrome/manifest.json';
  home.write(manifest, JSON.stringify({ ...JSON.parse(readFileSync(home.path(manifest), 'utf8')), version: '99.0.0' }));
  const options = await (await launch()).pageAt('options.html');
  expect(await options.locator('main > .banner').textContent()).toContain('The helper is older than the extension');
});

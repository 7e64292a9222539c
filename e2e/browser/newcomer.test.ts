import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { WELCOME_FACTS_FILE, welcomeFacts } from '../../host/install/welcome-facts';
import { copyProgramFiles } from '../../scripts/packaging/program-files';
import { CHROMIUM_ID } from '../../shared/identity';
import { controls, saveButton } from '../rig/chromium';
import { home, install, installAndLaunch, launch, shortVideo, youtube } from '../rig/fixtures';

test('the buttons on a playlist’s page stay inside its header', async () => {
  const list = youtube.addPlaylist({ title: 'Few', videos: [await shortVideo()] });
  const page = await (await installAndLaunch()).open(list.url);
  const pill = await controls(page).locator('.pill').boundingBox();
  const picture = await page.locator('.hero .picture').boundingBox();
  expect(pill.x + pill.width).toBeLessThanOrEqual(picture.x + picture.width);
});

test('the installer’s page notices the extension, and a web site cannot', async () => {
  copyProgramFiles(home.path('Program'));
  home.write(`Program/${WELCOME_FACTS_FILE}`, welcomeFacts('/opt/tunekeep/extension'));
  const page = await (await installAndLaunch()).open(pathToFileURL(home.path('Program/welcome/index.html')).href);
  await page.getByRole('heading', { name: 'Tunekeep is in your browser' }).waitFor();
  expect(await page.locator('li:visible h2').allTextContents()).toEqual(['Save a song']);
  await page.goto('https://blog.example/');
  const load = (src) =>
    Object.assign(new Image(), { src })
      .decode()
      .then(
        () => 'seen',
        () => 'unseen',
      );
  expect(await page.evaluate(load, `chrome-extension://${CHROMIUM_ID}/icon/16.png`)).toBe('unseen');
});

test('a notice opens the page that mends its error', async () => {
  const browser = await installAndLaunch();
  const page = await browser.open((await shortVideo({ availability: 'private' })).url);
  await saveButton(page).click();
  const link = controls(page).getByRole('alert').locator('.link');
  expect(await link.textContent()).toBe('Open Settings');
  await link.click();
  await (await browser.pageAt('options.html#settings')).getByText('Use my YouTube account').waitFor();
});

test('Settings shows what was changed elsewhere, when you come back to it', async () => {
  const page = await (await installAndLaunch()).open('options.html#settings');
  const lyrics = page.getByLabel('Add lyrics');
  expect(await lyrics.isChecked()).toBe(false);
  await home.run('config', 'lyrics', 'true');
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect.poll(() => lyrics.isChecked(), { timeout: 10_000 }).toBe(true);
});

test('the popup names no format until the helper has told it one', async () => {
  await install();
  rmSync(home.path('.config/chromium/NativeMessagingHosts'), { recursive: true });
  const browser = await launch();
  await browser.pageAt('options.html');
  const popup = await browser.open('popup.html');
  await browser.open((await shortVideo()).url);
  await popup.reload();
  expect(await popup.getByRole('button', { name: 'Save this song' }).textContent()).toBe('Save this song');
});

test('the library spells a format as the other pages do', async () => {
  await home.save((await shortVideo()).url, '--format', 'opus');
  const page = await (await installAndLaunch()).open('options.html#library');
  expect(await page.locator('.row').textContent()).toContain('Opus');
});

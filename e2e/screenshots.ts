import type { Page } from 'playwright';
import { Chromium, outcomeOf, saveButton } from './rig/chromium';
import { Home } from './rig/home';
import { addShowcase } from './showcase';
import { startYouTube } from './youtube';

/** `npm run screenshots`: the README's pictures. With a folder named, every screen, in both themes, goes there. */
const [reviewFolder] = process.argv.slice(2);
const IN_README = ['panel-light', 'queue-dark'];

async function shoot(page: Page, name: string, options: Parameters<Page['screenshot']>[0] = {}): Promise<void> {
  await page.bringToFront();
  for (const colorScheme of ['dark', 'light'] as const) {
    const picture = `${name}-${colorScheme}`;
    if (!reviewFolder && !IN_README.includes(picture)) continue;
    await page.emulateMedia({ colorScheme });
    await page.waitForTimeout(400);
    await page.screenshot({ path: `${reviewFolder ?? 'docs/images'}/${picture}.png`, ...options });
  }
}

const youtube = await startYouTube();
const home = new Home(youtube);
const { song, playlist } = await addShowcase(youtube);
await home.run('install');
const browser = await Chromium.launch(home, youtube);
const options = await browser.pageAt('options.html');

const page = await browser.open(song.url);
await saveButton(page).waitFor();
await shoot(page, 'button');
await page.getByRole('button', { name: 'Save options' }).click();
await page.getByLabel('Artist').waitFor();
await shoot(page, 'panel', { clip: { x: 0, y: 0, width: 1280, height: 760 } });
await page.keyboard.press('Escape');
youtube.profile.bytesPerSecond = 300_000;
await saveButton(page).click();
await page.getByRole('button', { name: /Saving [2-9]\d%/ }).waitFor();
await shoot(page, 'saving');
await outcomeOf(page);
await shoot(page, 'saved');
await page.goto(playlist.videos[3]?.url ?? '');
await saveButton(page).click();
await outcomeOf(page);
await shoot(page, 'failed');
for (const [name, url] of [
  ['shorts', `https://www.youtube.com/shorts/${song.id}`],
  ['music', `https://music.youtube.com/watch?v=${song.id}`],
  ['playlist', playlist.url],
] as const) {
  await page.goto(url);
  await page.waitForTimeout(1000);
  await shoot(page, name);
}

youtube.profile.bytesPerSecond = 150_000;
const popup = await browser.open('popup.html');
await popup.setViewportSize({ width: 420, height: 496 });
await shoot(popup, 'empty');
await browser.chooseMenuItem('save-list', playlist.url);
await popup
  .getByText(/Downloading · [3-9]\d%/)
  .first()
  .waitFor();
await shoot(popup, 'queue');
youtube.profile.bytesPerSecond = Infinity;
await popup.getByText('Nothing is waiting').waitFor();
await popup.getByRole('button', { name: 'History' }).click();
await shoot(popup, 'history');

if (reviewFolder) {
  await options.bringToFront();
  await options.getByLabel('Playlist or channel link').fill(playlist.url);
  for (const name of ['Follow', 'Browse', 'Run the self-check'])
    await options.getByRole('button', { name, exact: true }).click();
  await options.getByText('Saving works.').waitFor();
  await shoot(options, 'options', { fullPage: true });
  const videos = await Promise.all(Array.from({ length: 480 }, () => youtube.addVideo()));
  await browser.chooseMenuItem('save-list', youtube.addPlaylist({ title: 'Every Sea Song', videos }).url);
  const question = await browser.pageAt('confirm.html');
  await question.setViewportSize({ width: 440, height: 260 });
  await shoot(question, 'confirm');
}
await browser.close();
await youtube.close();
await home.remove();

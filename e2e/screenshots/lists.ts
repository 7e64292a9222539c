import { type Chromium, outcomeOf, saveButton } from '../rig/chromium';
import type { Showcase } from '../showcase';
import type { StandIn } from '../youtube';
import { press, shoot } from './shoot';

/** What is said of a list before its save and after it, and the panel in a small window. */
export async function shootLists(browser: Chromium, youtube: StandIn, { song, playlist }: Showcase): Promise<void> {
  const { videos } = playlist;
  const page = await browser.open(youtube.addChannel({ name: 'Stand-in Band', handle: 'band', videos }).url);
  await page.getByRole('button', { name: 'Save this channel of' }).waitFor();
  await shoot(page, 'channel');
  await page.goto(playlist.url.replace('www', 'music'));
  await page.getByRole('button', { name: 'Save this playlist of' }).waitFor();
  await shoot(page, 'music-list');
  await page.goto(playlist.url);
  await saveButton(page).click();
  await outcomeOf(page);
  await shoot(page, 'playlist-partly-saved');

  await page.goto(song.url);
  await page.setViewportSize({ width: 700, height: 420 });
  await page.evaluate(() => document.documentElement.setAttribute('dir', 'rtl'));
  await page.locator('html[data-settled]').waitFor();
  await press(page, 'Save options');
  await page.getByLabel('From', { exact: true }).fill('1.10');
  await shoot(page, 'panel-small');

  const popup = await browser.open('popup.html');
  await popup.setViewportSize({ width: 420, height: 560 });
  await popup.getByLabel('paste a link').fill(`${song.url}&list=${playlist.id}`);
  await popup.getByText('Save this playlist of').waitFor();
  await shoot(popup, 'pasted-link');
  await popup.getByLabel('paste a link').fill('');

  const many = await Promise.all(Array.from({ length: 150 }, () => youtube.addVideo({ seconds: 3 })));
  const following = await browser.open('options.html#following');
  await following.getByLabel('Playlist or channel link').fill(youtube.addPlaylist({ title: 'Many', videos: many }).url);
  await following.keyboard.press('Enter');
  await following.getByRole('dialog').waitFor();
  await shoot(following, 'follow-question');
  for (const each of [page, popup, following]) await each.close();
}

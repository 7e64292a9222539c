import type { Page } from 'playwright';
import { expect, test } from 'vitest';
import { expectAccessible } from '../rig/accessibility';
import { controls, outcomeOf, saveButton } from '../rig/chromium';
import { home, installAndLaunch, requestsOf, shortVideo, shortVideos, useOpus, youtube } from '../rig/fixtures';

const says = (page: Page, label: string) => expect.poll(() => saveButton(page).textContent()).toBe(label);

test('a list’s button names it and its size, outlasts a reload, names what failed, and leads to the tracks', async () => {
  useOpus();
  const videos = await shortVideos(150, (number) => ({ availability: number === 2 ? 'region' : 'ok' }));
  const channel = youtube.addChannel({ name: 'Kite', handle: 'kite', videos });
  const album = youtube.addAlbum({ title: 'Tides', artist: 'Kite', year: 1998, videos: videos.slice(0, 3) });
  const browser = await installAndLaunch();
  const page = await browser.open(channel.url);
  await says(page, 'Save this channel of 150');
  await saveButton(page).click();
  const question = await browser.pageAt('confirm.html');
  await question.getByText('150 of 150 selected').waitFor();
  await question.getByRole('button', { name: 'Cancel' }).click();
  await page.goto(
    `https://music.youtube.com/playlist?list=${youtube.addPlaylist({ title: 'Few', videos: videos.slice(0, 36) }).id}`,
  );
  await says(page, 'Save this playlist of 36');
  await page.goto(`https://music.youtube.com/browse/${album.browseId}`);
  await says(page, 'Save this album of 3');
  expect(requestsOf('player')).toEqual([]);

  await browser.asker()('pause', {});
  await saveButton(page).click();
  await says(page, '0 of 3');
  await page.reload();
  await says(page, '0 of 3');
  await browser.asker()('resume', {});
  expect(await outcomeOf(page)).toBe('2 of 3 saved');
  expect(await controls(page).getByRole('alert').textContent()).toMatch(
    /Track 2.: This video is not available in your country/,
  );
  await shortVideo({ id: videos[1].id, title: 'Track 2' });
  await controls(page).getByRole('button', { name: 'Retry all failed' }).click();
  await says(page, 'Saved');
  await saveButton(page).click();
  const library = await browser.pageAt('#library/run/');
  await expect.poll(() => library.locator('.row .name').allTextContents()).toEqual(['Track 1', 'Track 2', 'Track 3']);
  await library.getByRole('heading', { name: 'Tides' }).waitFor();
});

test('the popup takes a song’s link with a Mix for the song, and nothing large starts unasked', async () => {
  useOpus();
  const videos = await shortVideos(30);
  const [mix, list] = [youtube.addMix(videos), youtube.addPlaylist({ title: 'Tides', videos })];
  const browser = await installAndLaunch();
  let popup = await browser.open('popup.html');
  await popup.getByLabel('paste a link').fill(`${videos[0].url}&list=${list.id}`);
  await popup.getByText(/^Save this playlist of 30: .Tides/).waitFor();
  await popup.getByRole('button', { name: 'Save only the song' }).waitFor();
  await popup.getByLabel('paste a link').fill(mix.url);
  await popup.getByRole('button', { name: 'Save 25 of this Mix' }).waitFor();
  await expectAccessible(popup);
  await popup.close();
  popup = await browser.open('popup.html');
  await popup.getByText('Save this song').waitFor();
  await popup.keyboard.press('Enter');
  await expect.poll(() => home.songs()).toHaveLength(1);

  // A menu cannot show a size.
  await browser.chooseMenuItem('save-list', list.url);
  await (await browser.pageAt('confirm.html')).getByText('29 of 29 selected').waitFor();
  const options = await browser.open('options.html#following');
  await options.getByLabel('Playlist or channel link').fill(list.url);
  for (const name of ['Help', 'Following']) await options.getByRole('link', { name }).click();
  await options.getByRole('button', { name: 'Follow', exact: true }).click();
  await options.getByRole('dialog', { name: 'Save 29 tracks now?' }).getByRole('button', { name: 'Only new' }).click();
  await options.getByText('Following Tides.').waitFor();
  expect(new Set(requestsOf('player').map(({ videoId }) => videoId))).toEqual(new Set([videos[0].id]));

  await popup.getByRole('button', { name: 'Pause' }).click();
  for (const name of ['Save all', 'Cancel all', 'History']) await popup.getByRole('button', { name }).click();
  await popup.getByText('30 cancelled').waitFor();
  expect(await popup.locator('.row').count()).toBe(2);
  await popup.locator('.row').getByRole('button', { name: 'Resume' }).click();
  await popup.getByRole('button', { name: 'Queue (30)' }).waitFor();

  const questions = () => browser.context.pages().filter((page) => page.url().includes('confirm.html'));
  const asked = questions();
  const links = home.write('links.txt', youtube.addPlaylist({ videos: videos.slice(2) }).url);
  await options.getByRole('link', { name: 'Library' }).click();
  await options.locator('[type=file]').setInputFiles(links);
  await expect.poll(() => questions().filter((page) => !asked.includes(page)).length).toBe(1);
});

test('the panel keeps what is typed and clear of the seek bar, and the button answers and leads to its track', async () => {
  useOpus();
  const chapters = ['Ebb', 'Turn', 'Flow'].map((title, at) => ({ title, start: at * 30 }));
  const video = await youtube.addVideo({ title: 'Kite - Tides (Full Album)', chapters });
  const browser = await installAndLaunch();
  const page = await browser.open(video.url);
  const panel = page.getByRole('dialog', { name: 'Save options' });
  const open = () => controls(page).getByRole('button', { name: 'Save options' }).click();
  await open();
  await panel.getByLabel('From', { exact: true }).fill('1.1');
  await panel.getByText('is not a clear time').waitFor();
  await panel.getByLabel('From', { exact: true }).fill('1.10');
  await page.locator('.ytp-chrome-bottom').click({ position: { x: 700, y: 1 }, timeout: 10_000 });
  await panel.getByLabel('To', { exact: true }).fill('1.30');
  await page.locator('#masthead').click();
  await panel.waitFor({ state: 'detached' });
  await page.setViewportSize({ width: 700, height: 420 });
  await page.evaluate(() => document.documentElement.setAttribute('dir', 'rtl'));
  await open();
  await panel.getByText('From 1:10 to 1:30: 20 seconds').waitFor();
  const { y, height } = await panel.getByRole('button', { name: 'Save clip' }).boundingBox();
  expect([y > 0, y + height < 420]).toEqual([true, true]);
  expect(await panel.evaluate((card) => getComputedStyle(card).direction)).toBe('ltr');
  await page.setViewportSize({ width: 1280, height: 800 });

  await panel.getByLabel('Split into 3 chapters').check();
  expect(await panel.getByLabel('Album').inputValue()).toBe('Tides');
  expect(await panel.getByRole('list').innerText()).toBe('0:00 Ebb\n0:30 Turn\n1:00 Flow');
  await page.keyboard.press('Escape');
  await saveButton(page).click();
  await controls(page).getByRole('button', { name: 'Hear it in the Library' }).waitFor();
  await saveButton(page).click();
  await (await browser.pageAt(`#library/video/${video.id}`)).getByRole('button', { name: /^Play Tides/ }).waitFor();

  await page.reload();
  await outcomeOf(page);
  await open();
  await panel.getByRole('button', { name: 'Check for better quality' }).click();
  await controls(page).getByText('YouTube has no better audio').waitFor();
  const songs = home.songs();
  await open();
  await panel.getByLabel('Artist').fill('Elm');
  await page.keyboard.press('Enter');
  await controls(page).getByRole('button', { name: 'Undo' }).click();
  await controls(page).getByText('The correction is undone.').waitFor();
  expect(home.songs()).toEqual(songs);
});

import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { parseFile } from 'music-metadata';
import type { Page } from 'playwright';
import { expect, test } from 'vitest';
import { expectAccessible, expectWholeRows } from '../rig/accessibility';
import { home, installAndLaunch, shortVideo, shortVideos, useOpus, useQuickFfmpeg, youtube } from '../rig/fixtures';
import { toneOf } from '../rig/listen';

const names = async (page: Page) =>
  (await page.locator('.row .name').allTextContents()).join().replace(/[\u2068\u2069]/g, '');
const rowOf = (page: Page, name: string) => page.locator('.row', { hasText: name });
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const library = () =>
  Object.fromEntries(home.files().map((name) => [name, readFileSync(home.path('Music', name), 'base64')]));

test('an album shows its cover, its order and what it lacks, which one click saves; its cover is replaced', async () => {
  useOpus();
  const titles = ['Turn', 'Ebb', 'Slack', 'Flow'];
  const videos = await shortVideos(4, (number) => ({ title: titles[number - 1], thumbnail: 'wide' }));
  const songs = videos.map(({ id, title, seconds }) => ({ id, title, seconds }));
  const album = { title: 'Tides', artist: 'Kite', year: 1998 };
  // The search offers a longer edition first.
  youtube.music.addAlbum({ ...album, songs: [...titles, 'Bonus'].map((title) => ({ title, seconds: 3 })) });
  const { browseId } = youtube.music.addAlbum({ ...album, songs });
  await home.run('save', `https://music.youtube.com/browse/${browseId}`, '--items', '1,4');
  const page = await (await installAndLaunch()).open('options.html#library');
  await press(page, 'Albums');
  await rowOf(page, '2 of 4 tracks').locator('[style*="blob:"]').waitFor();
  await expectAccessible(page);
  await rowOf(page, 'Tides').click();
  await expect.poll(() => names(page)).toBe('1. Turn,2. Ebb,3. Slack,4. Flow');
  await expectAccessible(page);
  await rowOf(page, 'Slack').getByRole('button', { name: 'Save' }).click();
  await page.getByRole('button', { name: /^Play.*Slack/ }).waitFor();
  await press(page, 'Save the 1 missing');
  await page.getByText('4 tracks').waitFor();
  expect(home.songs()).toHaveLength(4);
  await rowOf(page, 'Turn').getByRole('button', { name: 'Remove' }).click();
  await rowOf(page, 'Turn').getByText('Not saved').waitFor();
  await press(page, 'Undo');
  await page.getByText('4 tracks').waitFor();

  const picture = home.path('cover.png');
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'color=red:s=1600x900', '-frames:v', '1', picture]);
  await page.setViewportSize({ width: 480, height: 800 });
  await rowOf(page, 'Ebb').getByRole('button', { name: 'Edit tags' }).click();
  await page.locator('dialog [type=file]').setInputFiles(home.write('notes.png', 'no picture'));
  await page.getByText('That file is not a picture').waitFor();
  await page.locator('dialog [type=file]').setInputFiles(picture);
  await page.locator('dialog [style*="data:"]').waitFor();
  await page.getByLabel('Year').fill('1999');
  expect((await page.getByLabel('Album artist').boundingBox()).width).toBeGreaterThan(200);
  await expectAccessible(page);
  // What was typed outlasts the dialog, and the page.
  await page.keyboard.press('Escape');
  await page.reload();
  await rowOf(page, 'Ebb').getByRole('button', { name: 'Edit tags' }).click();
  await press(page, 'Apply');
  await page.getByText(/^Corrected/).waitFor();
  await expectWholeRows(page);
  const { common } = await parseFile(
    home.path(
      'Music',
      home.songs().find((name) => name.includes('Ebb')),
    ),
  );
  const probed = execFileSync('ffprobe', '-v error -show_entries stream=profile,width,height -of csv -'.split(' '), {
    input: common.picture[0].data,
  });
  expect([common.year, String(probed).trim()]).toEqual([1999, 'stream,Baseline,500,500']);
  await page.goBack();
  await rowOf(page, '4 tracks').waitFor();
});

test('a track is removed and brought back, and a change of many first says how many, and is undone', async () => {
  useOpus();
  await home.run('save', youtube.addPlaylist({ title: 'Tides', videos: await shortVideos(7) }).url);
  const before = library();
  const page = await (await installAndLaunch()).open('options.html#library/playlists');
  await rowOf(page, 'Tides').click();
  await rowOf(page, 'Track 2').getByRole('button', { name: 'Remove' }).click();
  await page.getByText(/Removed .Track 2.. It can be brought back for 30 days/).waitFor();
  await expect.poll(() => names(page)).toBe('Track 1,Track 3,Track 4,Track 5,Track 6,Track 7');
  await press(page, 'Undo');
  await page.getByText('Undone for 1 track.').waitFor();
  expect(library()).toEqual(before);

  await page.getByLabel('Select all').click();
  await press(page, 'Set tags');
  await page.keyboard.type('Harbour\n');
  await page
    .getByRole('dialog', { name: 'Change 7 tracks?' })
    .getByText(/Artist becomes “.Harbour.”/)
    .waitFor();
  await expectAccessible(page);
  // One Enter too many changes nothing, and forgets nothing.
  await page.keyboard.press('Enter');
  await press(page, 'Set tags');
  await page.keyboard.press('Enter');
  expect(library()).toEqual(before);
  await press(page, 'Change 7 tracks');
  await page.getByText('Corrected 7 tracks.').waitFor();
  expect(home.songs().filter((name) => name.startsWith('Harbour/'))).toHaveLength(7);
  await page.getByLabel('Select all').click();
  await page.locator('.list-head').getByRole('button', { name: 'Remove' }).click();
  await press(page, 'Remove 7 tracks');
  await press(page, 'Removed (7)');
  await expectAccessible(page);
  await rowOf(page, 'Track 4').getByRole('button', { name: 'Bring back' }).click();
  await expect.poll(() => home.songs()).toEqual(['Harbour/Harbour - Track 4.opus']);
  await press(page, 'Undo');
  await page.getByText('Undone for 6 tracks. Before that: Corrected 7 tracks.').waitFor();
  await press(page, 'Undo');
  await page.getByText('Undone for 7 tracks.').waitFor();
  expect(library()).toEqual(before);
});

test('60 names are mended and taken back, also across other pages and a reload; a double click acts once', async () => {
  useOpus();
  const { path: file } = await home.save((await shortVideo()).url);
  for (let number = 1; number < 60; number++) copyFileSync(file, home.path(`Music/${number}.opus`));
  const before = library();
  const page = await (await installAndLaunch()).open('options.html#library');
  const mendAll = async () => {
    await page.getByLabel('Select all').click();
    await press(page, 'Set tags');
    await page.getByLabel('Genre').fill('Folk');
    await press(page, 'Apply');
    await press(page, 'Change 60 tracks');
  };
  await mendAll();
  await page.getByRole('link', { name: 'Help' }).click();
  await page.goBack();
  await page.getByText('Corrected 60 tracks.').waitFor();

  const remove = page.locator('.row').first().getByRole('button', { name: 'Remove' });
  const clickAgain = async () => {
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
  };
  await remove.click();
  await page.getByRole('button', { name: 'All (59)' }).waitFor();
  await remove.hover();
  await clickAgain();
  await press(page, 'Undo');
  await page.getByText('Undone for 1 track. Before that: Corrected 60 tracks.').waitFor();
  await page.getByRole('button', { name: 'Undo' }).hover();
  await clickAgain();
  expect(await page.getByRole('button', { name: 'Stop' }).count()).toBe(0);
  await press(page, 'Undo');
  await page.getByText('Undone for 60 tracks.').waitFor();
  expect(library()).toEqual(before);
  await page.locator('.news :focus').waitFor();

  // The host's answers stop reaching the page, which is then loaded again.
  await page.addInitScript(`for (const { runtime } of new Set([chrome, globalThis.browser ?? chrome])) {
    const send = runtime.sendMessage.bind(runtime);
    runtime.sendMessage = (message, ...more) =>
      message.name === 'correct-tracks' ? new Promise(() => send(message)) : send(message, ...more);
  }`);
  await page.reload();
  await mendAll();
  await expect.poll(() => Object.entries(library()).filter(([name, bytes]) => before[name] !== bytes).length).toBe(5);
  await page.reload();
  await page.getByText('A change to 60 tracks was cut off.').waitFor();
  await press(page, 'Undo');
  await page.getByText('Undone for 5 tracks.', { exact: true }).waitFor();
  expect(library()).toEqual(before);
});

test('a playlist is put on a stick as MP3, and the music moves to a new folder', async () => {
  useOpus();
  useQuickFfmpeg();
  const videos = await shortVideos(2, (number) => ({ title: ['Marée', 'Ebb'][number - 1], tone: 440 * number }));
  await home.run('save', youtube.addPlaylist({ title: 'Road', videos }).url);
  const [stick, songs] = [home.path('Stick'), home.songs()];
  mkdirSync(stick);
  const page = await (await installAndLaunch()).open('options.html#library/playlist/Road.m3u8');
  await page.locator('.scope-head').waitFor();
  const open = () => press(page, 'Copy to a device…');
  await open();
  await page.getByLabel('Folder on the device').fill(home.music);
  await page.getByText('inside your music folder').waitFor();
  await page.getByLabel('Folder on the device').fill(`${stick} that is away`);
  await page.getByText('This folder is not there').waitFor();
  await page.getByLabel('Folder on the device').fill(stick);
  await page.getByLabel('Make MP3s').check();
  await page.getByText(/^2 tracks to copy \(.*MB\) · .* free$/).waitFor();
  await expectAccessible(page);
  await press(page, 'Copy');
  await page.getByRole('link', { name: 'Help' }).click();
  await expect.poll(() => existsSync(`${stick}/Road/Road.m3u`)).toBe(true);
  await page.goBack();
  await page.getByText('Copied 2 tracks').waitFor();
  const listed = readFileSync(`${stick}/Road/Road.m3u`, 'ascii').match(/^\d.*mp3/gm);
  expect(listed).toEqual(['001 Stand-in Band - Maree.mp3', '002 Stand-in Band - Ebb.mp3']);
  expect(listed.map((name) => toneOf(`${stick}/Road/${name}`))).toEqual([440, 880]);
  await open();
  await page.getByText(/^2 there already/).waitFor();
  await page.keyboard.press('Escape');
  const { lines } = await home.json('copy', stick, '--playlist', 'road', '--format', 'mp3');
  expect(lines).toMatchObject(videos.map(({ id }) => ({ videoId: id, status: 'skipped' })));

  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByLabel('Path of the music folder').fill(home.path('Kept'));
  await page.keyboard.press('Enter');
  await page.getByRole('dialog', { name: 'Move your music too?' }).waitFor();
  await expectAccessible(page);
  await press(page, 'Move 2 tracks');
  await page.getByText('Moved 2 tracks').waitFor();
  expect([home.files(), home.files(home.path('Kept'))]).toEqual([[], ['Road.m3u8', ...songs]]);
  await page.getByRole('link', { name: 'Library' }).click();
  await page.getByRole('button', { name: 'All (2)' }).waitFor();
});

test('of 200 tracks only the covers in sight are read, and the keyboard passes the list in a few steps', async () => {
  useOpus();
  const { path: file } = await home.save((await shortVideo()).url);
  for (let number = 1; number < 200; number++) copyFileSync(file, home.path(`Music/${number}.opus`));
  const browser = await installAndLaunch();
  const worker = await browser.worker();
  await worker.evaluate(
    `globalThis.covers = 0; chrome.runtime.onMessage.addListener(({ name }) => void (covers += name === 'read-cover'))`,
  );
  const page = await browser.open('options.html#library');
  await page.locator('.row:nth-child(8) [style*="blob:"]').waitFor();
  await expect.poll(() => page.locator('.row').count()).toBe(60);
  expect(await worker.evaluate('covers')).toBeLessThan(15);

  await page.getByLabel('Select all').focus();
  for (const key of ['Tab', 'Tab', ...Array(45).fill('ArrowDown'), 'Space']) await page.keyboard.press(key);
  await page.locator('[aria-posinset="46"] :checked').waitFor();
  let tabs = 0;
  for (; (await page.evaluate('document.activeElement.textContent')) !== 'Import…' && tabs < 99; tabs++)
    await page.keyboard.press('Tab');
  expect(tabs).toBeLessThan(15);
});

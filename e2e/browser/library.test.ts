import { readFileSync } from 'node:fs';
import type { Page } from 'playwright';
import { expect, test } from 'vitest';
import { expectAccessible, expectWholeRows } from '../rig/accessibility';
import { home, installAndLaunch, shortVideo, shortVideos, useQuickFfmpeg, youtube } from '../rig/fixtures';
import { probe, toneOf } from '../rig/listen';

const names = (page: Page) => page.locator('.row .name').allTextContents();
const rowOf = (page: Page, name: string) => page.locator('.row', { has: page.getByTitle(name, { exact: true }) });
const tagsOf = (name: string) => probe(home.path('Music', name)).tags;

test('guessed names are put right, one by one and together, and the playlist follows', async () => {
  const titles = ['Ebb', 'Flow', 'Turn', 'Slack Water', 'Étoile - Marée (Official Video)', 'Wake | Kite, Elm'];
  const videos = await shortVideos(6, (number) => ({ title: titles[number - 1], channel: 'Uploads' }));
  useQuickFfmpeg();
  await home.run('save', youtube.addPlaylist({ title: 'Tides', videos }).url);
  const page = await (await installAndLaunch()).open('options.html#library');
  await page.getByLabel('Sort by').selectOption('By title');
  await page.getByRole('button', { name: 'Check these (5)' }).click();
  await rowOf(page, 'Kite, Elm').getByText('Either half of the title could be the song.').waitFor();
  await rowOf(page, 'Ebb').getByText('The title names no artist').waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: /^Use “.Wake.” by .Kite, Elm.$/ }).click();
  await expect.poll(() => names(page)).toEqual(['Ebb', 'Flow', 'Slack Water', 'Turn']);

  await rowOf(page, 'Ebb').getByRole('button', { name: 'Names are right' }).press('Enter');
  await expect.poll(() => names(page)).toEqual(['Flow', 'Slack Water', 'Turn']);
  // The focus has gone on to the same button of the next track, and "Edit tags" is beside it.
  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
  await page.getByLabel('Title', { exact: true }).fill('Flood');
  await expectAccessible(page);
  await page.getByLabel('Artist', { exact: true }).fill('AC/DC');
  await page.keyboard.press('Enter');
  await expect.poll(() => names(page)).toEqual(['Slack Water', 'Turn']);

  await rowOf(page, 'Slack Water').getByRole('checkbox').click();
  await rowOf(page, 'Turn')
    .getByRole('checkbox')
    .click({ modifiers: ['Shift'] });
  await page.getByRole('button', { name: 'Set tags' }).click();
  await page.getByLabel('Artist', { exact: true }).fill('Harbour');
  await page.getByLabel('Album', { exact: true }).fill('Tide Tables');
  await page.getByRole('button', { name: 'Apply' }).click();
  await page.getByRole('button', { name: 'Change 2 tracks' }).click();
  await page.getByText('Corrected 2 tracks.').waitFor();
  await page.getByText('Nothing to check').waitFor();

  await page.getByRole('button', { name: 'All (6)' }).click();
  await page.getByLabel('Search artist').fill('maree ETOILE');
  await expect.poll(() => names(page)).toEqual(['Marée']);
  await page.getByRole('button', { name: 'Swap artist and title' }).click();
  await expect.poll(() => names(page)).toEqual(['Étoile']);
  await page.getByText(/^Corrected: .Marée. – .Étoile.$/).waitFor();

  const listed = readFileSync(home.path('Music/Tides.m3u8'), 'utf8').match(/^[^#].*\.mp3$/gm) ?? [];
  expect(home.files()).toEqual([...listed, 'Tides.m3u8'].sort());
  expect(listed.map(tagsOf).map(({ artist, title, album }) => [artist, title, album].join(' | '))).toEqual([
    'Uploads | Ebb | YouTube',
    'AC/DC | Flood | YouTube',
    'Harbour | Turn | Tide Tables',
    'Harbour | Slack Water | Tide Tables',
    'Marée | Étoile | YouTube',
    'Kite, Elm | Wake | YouTube',
  ]);
  expect(listed[5]).toBe('Kite/Kite, Elm - Wake.mp3');
  expect(listed[2]).toBe('Harbour/Harbour - Turn.mp3');
  expect(toneOf(home.path('Music', listed[2]))).toBe(440);
});

test('clips, chapters and other tools’ files are listed, shown and opened, and odd names stay text', async () => {
  const chapters = ['אמן - שיר ארוך מאוד (גרסה חיה) 2', 'Coda'].map((title, at) => ({ title, start: at * 10 }));
  const video = await shortVideo({ title: 'Stand-in Band - Suite', seconds: 20, chapters });
  const odd = `<img src=x> ${'Very Long '.repeat(20)}End`;
  useQuickFfmpeg();
  await home.run('save', video.url, '--split-chapters');
  await home.run('save', video.url, '--from', '2', '--to', '5');
  home.write('Music/Tape.mp3', 'from another tool');
  home.write('bin/xdg-open', '#!/bin/sh\nprintf %s "$1" > "$HOME/opened"\n', 0o755);
  const browser = await installAndLaunch();
  const page = await browser.open('options.html#library');
  await page.getByRole('button', { name: 'All (4)' }).waitFor();
  const foreign = rowOf(page, 'Tape');
  expect(await foreign.locator('button, input').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel))).toEqual([
    'Play Tape',
    'Show in folder',
  ]);
  await foreign.getByRole('button', { name: 'Show in folder' }).click();
  await expect.poll(() => readFileSync(home.path('opened'), 'utf8')).toBe(home.music);

  await rowOf(page, 'Coda').getByRole('button', { name: 'Edit tags' }).click();
  await page.getByLabel('Title', { exact: true }).fill(odd);
  await page.keyboard.press('Enter');
  await rowOf(page, odd).getByText('Chapter').waitFor();
  expect(await page.locator('.row img').count()).toBe(0);
  await expectWholeRows(page);
  await expectAccessible(page);

  await page.getByLabel('Select all').click();
  await page.getByText('3 selected').waitFor();
  await page.getByRole('button', { name: 'Set tags' }).click();
  await page.getByLabel('Album', { exact: true }).fill('Pieces');
  await page.getByLabel('Disc', { exact: true }).fill('2');
  await page.getByLabel('Genre', { exact: true }).fill('Fado');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Change 3 tracks' }).click();
  await page.getByText('Corrected 3 tracks.').waitFor();
  const ours = home.songs().filter((name) => name !== 'Tape.mp3');
  expect(ours.map(tagsOf)).toMatchObject(Array(3).fill({ album: 'Pieces', disc: '2', genre: 'Fado' }));
  expect(readFileSync(home.path('Music/Tape.mp3'), 'utf8')).toBe('from another tool');

  await page.locator('.row', { hasText: 'Clip' }).getByRole('button', { name: 'Open the video' }).click();
  expect((await browser.pageAt('/watch')).url()).toBe(video.url);
});

test('an empty music folder is a drive that is away, until the user says that they emptied it', async () => {
  await home.save((await shortVideo()).url, '--format', 'opus');
  home.unmount();
  const page = await (await installAndLaunch()).open('options.html#library');
  await page.getByText('Your music is not in its folder').waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'I emptied it myself' }).click();
  await page.getByText('Your music is not in its folder').waitFor({ state: 'detached' });
  await page.getByText('Not ready yet').waitFor({ state: 'detached' });
  expect((await home.save((await shortVideo()).url, '--format', 'opus')).status).toBe('saved');
});

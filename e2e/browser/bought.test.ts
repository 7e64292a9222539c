import { readFileSync } from 'node:fs';
import { parseFile } from 'music-metadata';
import { expect, test } from 'vitest';
import { controls, outcomeOf, saveButton } from '../rig/chromium';
import { home, installAndLaunch, requestsOf, youtube } from '../rig/fixtures';
import { heard, probe, toneOf } from '../rig/listen';
import { addMusicVideo, LYRICS } from '../rig/music-video';

const file = (extension: string) => home.path(`Music/Stand-in Band/Stand-in Band - Low Tide.${extension}`);

test('a click on a music video gives album, number, year, art, lyrics and cut', async () => {
  for (const name of ['lyrics', 'cutNonMusic']) await home.run('config', name, 'true');
  const { video } = await addMusicVideo(youtube);
  const page = await (await installAndLaunch()).open(video.url);
  await saveButton(page).click();
  expect(await outcomeOf(page)).toBe('Saved');

  const { common } = await parseFile(file('mp3'));
  expect(common).toMatchObject({
    title: 'Low Tide',
    artists: ['Stand-in Band'],
    album: 'Harbour Songs',
    albumartist: 'Stand-in Band',
    track: { no: 2, of: 3 },
    year: 1998,
    lyrics: [{ text: LYRICS.plain }],
    picture: [{ format: 'image/jpeg' }],
  });
  expect(requestsOf('thumbnail', 'other').filter(({ host }) => /ytimg|googleuser/.test(host))).toMatchObject([
    { host: expect.stringContaining('googleusercontent') },
  ]);
  expect([toneOf(file('mp3')), heard(file('mp3'))]).toEqual([660, { seconds: 30, tone: 660 }]);
  expect(readFileSync(file('lrc'), 'utf8')).toMatch(/\[00:12\.50\] ?The sand remains/);
});

test('the panel shows what was found, and offers the album’s recording and another format', async () => {
  await home.run('config', 'cutNonMusic', 'true');
  await home.run('config', 'format', 'opus');
  const { video, song } = await addMusicVideo(youtube);
  const page = await (await installAndLaunch()).open(video.url);
  await controls(page).getByRole('button', { name: 'Save as Opus' }).waitFor();
  const panel = page.getByRole('dialog', { name: 'Save options' });
  const open = () => controls(page).getByRole('button', { name: 'Save options' }).click();
  await open();
  await panel.getByText('Names from YouTube Music · 1998 · Track 2').waitFor();
  expect(await panel.getByLabel('Cut what is not music: 0:00–0:10').isChecked()).toBe(true);
  expect(await panel.getByRole('link', { name: 'SponsorBlock' }).count()).toBe(1);
  expect(await panel.getByText(/chapters/).count()).toBe(0);
  await panel.getByLabel('Use the album’s recording (0:30)').check();
  await panel.getByRole('button', { name: 'Save', exact: true }).click();
  await outcomeOf(page);
  expect(probe(file('opus')).tags).toMatchObject({ TUNEKEEP_VIDEO_ID: song.id, TUNEKEEP_ALSO_VIDEO_IDS: video.id });

  // The library knows it under both ids.
  for (const { url } of [song, video]) {
    await page.goto(url);
    expect(await outcomeOf(page)).toBe('Saved');
  }
  await open();
  await panel.getByLabel('Format').selectOption('M4A');
  await panel.getByRole('button', { name: 'Save as M4A' }).click();
  await expect.poll(() => home.songs()).toHaveLength(2);
  expect(heard(file('m4a'))).toEqual({ seconds: 30, tone: 660 });
});

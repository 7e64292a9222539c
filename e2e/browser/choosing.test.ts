import type { Page } from 'playwright';
import { expect, test } from 'vitest';
import { expectAccessible, expectWholeRows } from '../rig/accessibility';
import { controls, outcomeOf, saveButton } from '../rig/chromium';
import { home, installAndLaunch, requestsOf, shortVideos, useQuickFfmpeg, youtube } from '../rig/fixtures';

const boxOf = (page: Page, name: string) => page.getByRole('checkbox', { name });
const savedTitles = () => home.songs().map((name) => /- (.*)\.mp3$/.exec(name)?.[1]);

test('the link menu shows a list’s tracks, and only those that are ticked are saved', async () => {
  const odd = { 7: 'Marée', 8: 'שיר ארוך מאוד (גרסה חיה)', 9: `<img src=x> ${'Very Long '.repeat(9)}` };
  const videos = await shortVideos(9, (number) => ({
    ...(odd[number] && { title: odd[number] }),
    availability: number === 4 ? 'private' : 'ok',
  }));
  useQuickFfmpeg();
  await home.save(videos[0].url);
  const asked = requestsOf('player').length;
  const browser = await installAndLaunch();
  await browser.chooseMenuItem('choose', youtube.addPlaylist({ title: 'Tides', videos }).url);
  const chooser = await browser.pageAt('confirm.html');
  await chooser.getByText('9 in the list · 1 already saved · 1 unavailable').waitFor();
  await chooser.getByRole('heading', { name: 'Tides' }).waitFor();
  expect(await chooser.locator('footer p').textContent()).toBe('7 of 7 selected · about 1 min');
  expect(await chooser.locator('.row').nth(1).locator('.aside').textContent()).toBe('0:03');
  expect(await chooser.locator('.row img').count()).toBe(0);
  await expectWholeRows(chooser);
  await expectAccessible(chooser);

  await chooser.getByRole('button', { name: 'Select none' }).click();
  expect(await chooser.getByRole('button', { name: 'Save selected' }).isDisabled()).toBe(true);
  await boxOf(chooser, 'Track 2').click();
  // On the name, as people do, and across the unavailable track.
  await chooser.getByText('Track 5').click({ modifiers: ['Shift'] });
  await chooser.getByText('3 of 7 selected').waitFor();
  await boxOf(chooser, 'Track 3').press('Space');
  await chooser.getByLabel('Search this list').fill('MAREE');
  await chooser.getByRole('button', { name: 'Select these', exact: true }).click();
  expect(requestsOf('player').length).toBe(asked);
  const notifications = await browser.watchNotifications();
  await chooser.getByRole('button', { name: 'Save selected' }).click();

  await expect.poll(notifications).toMatchObject([{ title: 'Tides', message: expect.stringMatching(/^3 saved/) }]);
  expect(savedTitles()).toEqual(['Marée', 'Track 1', 'Track 2', 'Track 5']);
  expect(chooser.isClosed()).toBe(true);
});

test('the button beside a list’s own opens the choice, again after its window was closed', async () => {
  useQuickFfmpeg();
  const browser = await installAndLaunch();
  const page = await browser.open(youtube.addPlaylist({ title: 'Few', videos: await shortVideos(2) }).url);
  const choose = async () => {
    await controls(page).getByRole('button', { name: 'Choose tracks…' }).click();
    const chooser = await browser.pageAt('confirm.html');
    await chooser.getByText('2 of 2 selected').waitFor();
    return chooser;
  };
  await (await choose()).close();
  await expect.poll(() => saveButton(page).textContent()).toBe('Save this playlist of 2');
  const chooser = await choose();
  await boxOf(chooser, 'Track 1').uncheck();
  await chooser.getByRole('button', { name: 'Save selected' }).click();
  expect(await outcomeOf(page)).toBe('1 of 2 saved');
  expect(savedTitles()).toEqual(['Track 2']);
});

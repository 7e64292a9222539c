import { expect, test } from 'vitest';
import { expectAccessible, expectWholeRows } from '../rig/accessibility';
import { home, installAndLaunch, requestsOf, useQuickFfmpeg } from '../rig/fixtures';
import { probe } from '../rig/listen';
import { asVersion1, musicVideos, release, snapshot, useSettings } from '../tidy/older-saves';

test('the library’s button shows a plan, applies it with the offers that are ticked, and undoes it', async () => {
  const titles = ['Kept', 'Taken'];
  useQuickFfmpeg();
  useSettings();
  await home.run('save', ...(await musicVideos('Fir', titles)).map(({ url }) => url));
  for (const title of titles) await asVersion1(home.path(`Music/Fir/YouTube/${title}.mp3`), { artist: 'FirVEVO' });
  release('Fir', titles);
  const [before, downloads] = [await snapshot(), requestsOf('media').length];
  const page = await (await installAndLaunch()).open('options.html#library');
  await page.getByRole('link', { name: 'Tidy…' }).click();
  await page.getByRole('button', { name: 'Make a plan' }).click();
  await page.getByText('Tracks in the plan: 2').waitFor();
  const row = page.locator('.row', { hasText: 'Taken' });
  const words = (await row.innerText()).replace(/[\u2068\u2069]/g, '');
  for (const said of ['Album: YouTube → Tides', 'Lyrics', 'Moves to Fir/Tides/', 'Offered: Artist: FirVEVO → Fir'])
    expect(words).toContain(said);
  await expectWholeRows(page);
  await expectAccessible(page);
  expect(await snapshot()).toEqual(before);

  await row.getByRole('checkbox').check();
  await page.getByRole('button', { name: 'Apply the plan' }).click();
  await page.getByText('Finished.').waitFor();
  const tags = home.songs().map((name) => probe(home.path('Music', name)).tags);
  expect(Object.fromEntries(tags.map(({ title, artist, album }) => [title, [artist, album]]))).toEqual({
    Kept: ['FirVEVO', 'Tides'],
    Taken: ['Fir', 'Tides'],
  });
  expect(home.songs()).toContain('Fir/Tides/Taken.mp3');
  expect(requestsOf('media').length).toBe(downloads);

  await page.getByRole('button', { name: 'Undo the last tidy' }).click();
  await row.getByText('Undone').waitFor();
  await page.getByText('Finished.').waitFor();
  expect(await snapshot()).toEqual(before);
});

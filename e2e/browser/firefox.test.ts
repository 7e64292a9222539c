import { expect, test } from 'vitest';
import { launchFirefox } from '../rig/firefox';
import { closeAfterTest, home, install, requestsOf, shortVideos, youtube } from '../rig/fixtures';
import { heard } from '../rig/listen';

test('in Firefox, the button saves by a page token, by BotGuard and by the page’s playback, and saves a playlist', async () => {
  await install();
  const { page } = closeAfterTest(await launchFirefox(home, youtube));
  page.setDefaultTimeout(90_000);
  const save = async (url: string) => {
    await page.goto(url);
    await page.bringToFront();
    // The row is drawn again as the page settles, so a click can land beside the button.
    await expect
      .poll(
        async () => {
          const state = await page.evaluate(
            () => document.querySelector('tunekeep-button')?.shadowRoot.querySelector('.pill')?.dataset.state,
          );
          if (state === 'idle') await page.click('tunekeep-button >>> .main').catch(() => undefined);
          return state;
        },
        { interval: 700, timeout: 90_000 },
      )
      .toBe('saved');
  };

  const ways = [
    ['web-remix', 'ok', 'media'],
    ['web-sabr', 'absent', 'sabr'],
    ['page', 'ok', 'sabr'],
  ] as const;
  for (const [route, minter, kind] of ways) {
    expect(youtube.violations).toEqual([]);
    youtube.reset();
    youtube.only(route);
    youtube.profile.minter = minter;
    await save((await youtube.addVideo({ title: route })).url);
    expect(heard(home.path(`Music/Stand-in Band/Stand-in Band - ${route}.mp3`))).toEqual({ seconds: 100, tone: 440 });
    expect(requestsOf('media', 'sabr').at(-1)).toMatchObject({ kind, hasToken: true });
  }
  youtube.reset();
  await save(youtube.addPlaylist({ title: 'Few', videos: await shortVideos(2) }).url);
  expect(home.songs()).toHaveLength(5);
});

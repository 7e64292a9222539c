import { expect, test } from 'vitest';
import { launchFirefox } from '../rig/firefox';
import { closeAfterTest, home, install, requestsOf, shortVideos, youtube } from '../rig/fixtures';
import { heard } from '../rig/listen';
import { seekTo, toneHeard } from '../rig/player';
import { clickSaveByPlace } from '../rig/puppeteer-button';
import { addSoundCard } from '../rig/sound-card';
import { saveThreeFormats, TONES } from '../rig/three-formats';

test('in Firefox, the button saves by a page token, by BotGuard and by the page’s playback, and saves a playlist', async () => {
  await install();
  const { page } = closeAfterTest(await launchFirefox(home, youtube));
  page.setDefaultTimeout(90_000);
  // A list's page is asked for its size before any click.
  const hasBegun = () => youtube.requests.some(({ fromBrowser, kind }) => !fromBrowser && kind === 'player');
  const save = async (url: string, songs = home.songs().length + 1) => {
    await clickSaveByPlace(page, url, hasBegun);
    await expect.poll(() => home.songs().length, { timeout: 90_000 }).toBe(songs);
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
  await save(youtube.addPlaylist({ title: 'Few', videos: await shortVideos(2) }).url, 5);
});

test('in Firefox, the Library plays each format and seeks in it', async () => {
  await saveThreeFormats(youtube, home);
  closeAfterTest(await addSoundCard(home));
  await install();
  const page = await closeAfterTest(await launchFirefox(home, youtube)).openHome('#library');
  for (const [format, [first, later]] of Object.entries(TONES)) {
    await page.locator(`[aria-label="Play ${format}"]`).click();
    await expect.poll(() => toneHeard(page)).toBe(first);
    await seekTo(page, 80);
    await expect.poll(() => toneHeard(page)).toBe(later);
  }
});

import { execFileSync } from 'node:child_process';
import { beforeEach, expect, test } from 'vitest';
import { type Chromium, outcomeOf, saveButton } from '../rig/chromium';
import { launchFirefox } from '../rig/firefox';
import {
  closeAfterTest,
  home,
  install,
  installAndLaunch,
  requestsOf,
  shortVideo,
  shortVideos,
  useOpus,
  youtube,
} from '../rig/fixtures';
import { heard, probe } from '../rig/listen';
import { packetsOf, servedPackets } from '../rig/packets';
import { launchPlainChromium } from '../rig/plain-chromium';
import { clickSaveByPlace } from '../rig/puppeteer-button';

const HIDDEN = 3;
const saved = (title: string, extension = 'opus') =>
  home.path(`Music/Stand-in Band/Stand-in Band - ${title}.${extension}`);
const pageLoads = ({ id }) =>
  youtube.requests.filter(({ kind, videoId, fromBrowser }) => kind === 'page' && videoId === id && fromBrowser).length;
const captureTabs = async (browser: Chromium) =>
  (await browser.worker()).evaluate(async () =>
    (await chrome.tabs.query({ url: 'https://www.youtube.com/*t=0s*' })).map(({ active, mutedInfo }) => ({
      active,
      muted: mutedInfo.muted,
    })),
  );

beforeEach(() => {
  youtube.retireOurClients();
  useOpus();
});

async function plainChromium() {
  const browser = closeAfterTest(await launchPlainChromium(home, youtube));
  await browser.waitForTarget((target) => target.url().includes('options.html'), { timeout: 90_000 });
  return browser.newPage();
}

test.each([
  ['Chromium', plainChromium],
  ['Firefox', async () => closeAfterTest(await launchFirefox(home, youtube)).page],
])(
  'in %s, with a pre-roll and a tab that is never shown, a click gives an MP3 and the source’s Opus',
  async (_, open) => {
    await install();
    const page = await open();
    youtube.profile.pageAd = true;
    const save = async (title: string, format: string) => {
      await home.run('config', 'format', format);
      const video = await youtube.addVideo({ title });
      await clickSaveByPlace(page, video.url, () => requestsOf('player').some(({ videoId }) => videoId === video.id));
      await expect.poll(() => home.songs().join(), { timeout: 100_000 }).toContain(title);
      return video;
    };
    await save('One', 'mp3');
    expect(heard(saved('One', 'mp3'))).toEqual({ seconds: 100, tone: 440 });
    expect(probe(saved('One', 'mp3'))).toMatchObject({ tags: { title: 'One' }, cover: { codec: 'mjpeg' } });
    const video = await save('Two', 'opus');
    expect(packetsOf(saved('Two'))).toEqual(await servedPackets(video, 251));

    const sought = youtube.requests.filter(({ playback }) => playback?.timeMs > 0);
    expect(new Set(sought.map(({ playback }) => playback.visibility))).toEqual(new Set([HIDDEN]));
    expect(requestsOf('media', 'sabr').filter(({ status }) => status !== 403)).toEqual([]);
    await expect
      .poll(async () => (await page.browser().pages()).filter((each) => each.url().includes('t=0s')))
      .toEqual([]);
  },
);

test('the user’s tab and stored settings stay as they were, and no later page gets the script', async () => {
  const browser = await installAndLaunch();
  const video = await youtube.addVideo({ decoys: true, seconds: 70, title: 'Dubbed' });
  const page = await browser.open(video.url);
  await page.evaluate(`localStorage['yt-player-drc-pref'] = '{"data":"1"}'; movie_player.seekTo(12);
    window.heard = []; for (const name of ['storage', 'message']) addEventListener(name, () => heard.push(name))`);
  const state = () => page.evaluate('[{ ...localStorage }, movie_player.getCurrentTime(), heard, location.href]');
  const before = await state();
  await saveButton(page).click();
  expect(await outcomeOf(page)).toBe('Saved');
  expect(heard(saved('Dubbed'))).toEqual({ seconds: 70, tone: 440 });
  expect(await state()).toEqual(before);

  const scripts = (await browser.worker()).evaluate(() => chrome.scripting.getRegisteredContentScripts());
  expect(await scripts).toEqual([]);
  // Such an address, opened from the history, starts nothing and becomes an ordinary page.
  const { url } = await shortVideo();
  const reopened = await browser.context.newPage();
  await reopened.goto(`${url}&t=0s#tunekeep`, { waitUntil: 'commit' });
  await expect.poll(() => reopened.url()).toBe(url);
  expect(home.songs()).toHaveLength(1);
});

test('cut answers, a change of format and the server’s ad wait cost no packet', async () => {
  const browser = await installAndLaunch();
  const video = await youtube.addVideo({ title: 'Rough' });
  youtube.profile.adSeconds = 2;
  youtube.injectIntoPage({ fault: 'reset', atSegment: 3 });
  youtube.injectIntoPage({ fault: 'other-format', atSegment: 6 });
  await browser.chooseMenuItem('save-video', video.url);
  await expect.poll(() => home.songs(), { timeout: 100_000 }).toHaveLength(1);
  expect(packetsOf(saved('Rough'))).toEqual(await servedPackets(video, 251));
  expect(pageLoads(video)).toBeGreaterThan(1);
});

test('audio that the player fetches only in low quality is saved as such, to be upgraded', async () => {
  const ask = (await installAndLaunch()).asker();
  youtube.injectIntoPage({ fault: 'other-format', times: Infinity });
  const video = await youtube.addVideo({ title: 'Slow', seconds: 20 });
  await ask('save', { link: video.url });
  const lastJob = async () => (await ask('rows', { list: 'history', offset: 0, limit: 1 })).rows[0];
  await expect
    .poll(lastJob, { timeout: 150_000 })
    .toMatchObject({ source: { itag: 249 }, warnings: [expect.stringContaining('upgrade')] });
  expect(packetsOf(saved('Slow'))).toEqual(await servedPackets(video, 249));
});

test('the tab is inactive and silent, and closes at a cancel, when the host dies, and when the worker is stopped', async () => {
  const browser = await installAndLaunch();
  const ask = browser.asker();
  youtube.profile.bytesPerSecond = 2000;
  const begin = async () => {
    const video = await youtube.addVideo();
    await ask('save', { link: video.url });
    await expect
      .poll(() => youtube.requests.some(({ kind, videoId }) => kind === 'sabr' && videoId === video.id))
      .toBe(true);
    await expect.poll(() => captureTabs(browser)).toEqual([{ active: false, muted: true }]);
    return browser.pageAt(`${video.id}&t=0s`);
  };
  const hostId = () => Number(execFileSync('pgrep', ['-f', `${home.data}/app/.*native.js`], { encoding: 'utf8' }));
  const stopWorker = async () => {
    const session = await browser.context.newCDPSession(await browser.pageAt('options.html'));
    await session.send('ServiceWorker.enable');
    await session.send('ServiceWorker.stopAllWorkers');
    await ask('hello', {});
  };
  for (const end of [() => ask('cancel', {}), () => process.kill(hostId(), 'SIGKILL'), stopWorker]) {
    const tab = await begin();
    // Paused, so that the next host does not take the job up again.
    await ask('pause', {});
    await end();
    await expect.poll(() => tab.isClosed()).toBe(true);
    await expect
      .poll(
        async () =>
          (await ask('cancel', {})) && (await ask('rows', { list: 'history', offset: 0, limit: 1 })).rows[0]?.videoId,
      )
      .toBe(new URL(tab.url()).searchParams.get('v'));
    await ask('resume', {});
  }
  expect(home.songs()).toEqual([]);
});

test('a list uses the tab while signed out, and goes straight to it after three videos', async () => {
  const ask = (await installAndLaunch()).asker();
  const videos = await shortVideos(7);
  await ask('save', { link: youtube.addPlaylist({ title: 'Seven', videos }).url });
  await expect.poll(() => home.songs(), { timeout: 150_000 }).toHaveLength(7);
  const askedAbout = new Set(requestsOf('player').map(({ videoId }) => videoId));
  expect(videos.slice(5).filter(({ id }) => askedAbout.has(id))).toEqual([]);
});

test('signed in, a single save uses the tab, and a list only after a yes in the popup', async () => {
  const browser = await installAndLaunch();
  await browser.context.addCookies(youtube.accountCookies);
  const page = await browser.open((await shortVideo({ availability: 'age' })).url);
  await saveButton(page).click();
  expect(await outcomeOf(page)).toBe('Saved');

  const videos = await shortVideos(2);
  await browser.chooseMenuItem('save-list', youtube.addPlaylist({ title: 'Pair', videos }).url);
  const popup = await browser.open('popup.html');
  await popup.getByRole('button', { name: 'History' }).click();
  await expect.poll(() => popup.getByText('that tab would use your account').count()).toBe(2);
  expect(videos.map(pageLoads)).toEqual([0, 0]);
  await popup.getByRole('button', { name: 'Use my account for this list' }).first().click();
  await expect.poll(() => home.songs()).toHaveLength(3);
  expect(requestsOf('player').some(({ hasCookies }) => hasCookies)).toBe(false);
});

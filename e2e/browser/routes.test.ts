import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { outcomeOf, saveButton } from '../rig/chromium';
import { home, installAndLaunch, requestsOf, shortVideo, useOpus, youtube } from '../rig/fixtures';
import { heard } from '../rig/listen';

const WHOLE = { seconds: 100, tone: 440 };
const heardSongs = () => home.files().map((name) => heard(home.path('Music', name)));

async function clickSave() {
  const page = await (await installAndLaunch()).open((await youtube.addVideo()).url);
  await saveButton(page).click();
  return { page, outcome: await outcomeOf(page) };
}

test.each([
  ['visionos', 'media', 'VISIONOS'],
  ['web-remix', 'media', 'WEB_REMIX'],
  ['web-sabr', 'sabr', 'WEB'],
  ['samsung-tv', 'media', 'TVHTML5'],
  ['mweb', 'media', 'MWEB'],
  ['embedded', 'media', 'WEB_EMBEDDED_PLAYER'],
  ['itag18', 'media', 'WEB'],
] as const)('when only %s works, a click gives the whole song', async (route, kind, client) => {
  youtube.only(route);
  // Else the tab comes first, and gives better audio.
  if (route === 'itag18') await home.run('config', 'routes', route);
  expect((await clickSave()).outcome).toBe('Saved');
  expect(heardSongs()).toEqual([WHOLE]);
  expect(requestsOf('media', 'sabr').at(-1)).toMatchObject({ kind, client });
});

test('when the player script defeats us, the page’s own playback gives the song, and not its ad', async () => {
  youtube.only('page');
  youtube.profile.pageAd = true;
  expect((await clickSave()).outcome).toBe('Saved');
  expect(heardSongs()).toEqual([WHOLE]);
  expect(requestsOf('player').map(({ client }) => client)).toEqual(['VISIONOS', 'VISIONOS']);
  expect(requestsOf('sabr').every(({ hasToken }) => hasToken)).toBe(true);
});

test('the page’s address says alr=yes, so the host follows a redirect that comes as text', async () => {
  youtube.only('page');
  youtube.injectSabr({ fault: 'moved', atSegment: 4 });
  useOpus();
  expect((await clickSave()).outcome).toBe('Saved');
  expect(heardSongs()).toEqual([WHOLE]);
  const hosts = requestsOf('sabr').map(({ host, status }) => `${host.slice(0, 3)} ${status}`);
  expect([...hosts.slice(0, 3), hosts.at(-1)]).toEqual(['rr1 200', 'rr1 200', 'rr2 200', 'rr2 200']);
});

describe('with VISIONOS refused, a token from the page', () => {
  const botGuardRuns = () => youtube.requests.filter(({ path }) => path.includes('GenerateIT')).length;

  test.each([
    [{ minter: 'other-key' }, 0],
    [{ binding: 'session' }, 0],
    [{ minter: 'absent' }, 1],
    [{ minter: 'constant' }, 1],
    [{ minter: 'expired-once', generateIt: 'null' }, 1],
  ] as const)('is had under %j', async (profile, runs) => {
    youtube.only('web-remix');
    Object.assign(youtube.profile, profile);
    // Another route's refusal would renew the token too.
    await home.run('config', 'routes', 'web-remix');
    const { page, outcome } = await clickSave();
    expect(outcome).toBe('Saved');
    expect(heardSongs()).toEqual([WHOLE]);
    expect(botGuardRuns()).toBe(runs);
    expect(await page.evaluate('trustedTypes.defaultPolicy')).toBeNull();
  });

  test('that is wrong gives no file', async () => {
    youtube.only('web-remix');
    Object.assign(youtube.profile, { minter: 'wrong', generateIt: 'null' });
    youtube.profile.pagePlays = false;
    expect((await clickSave()).outcome).toBe('Retry');
    expect(requestsOf('media').map(({ status, hasToken }) => [status, hasToken])).toEqual([
      [403, true],
      [403, true],
      // The first bytes alone, which show that the address is not at fault.
      [206, true],
    ]);
    expect(home.files()).toEqual([]);
  });

  test('comes from an inactive tab that closes again, when no YouTube tab is open', async () => {
    youtube.only('web-remix');
    const browser = await installAndLaunch();
    const video = await youtube.addVideo();
    await browser.open('https://blog.example/');
    await browser.chooseMenuItem('save-video', video.url);
    await browser.pageAt('https://www.youtube.com/');
    const worker = await browser.worker();
    const youTubeTabs = () =>
      worker.evaluate(async () =>
        (await chrome.tabs.query({ url: 'https://www.youtube.com/*' })).map(({ active }) => ({ active })),
      );
    expect(await youTubeTabs()).toEqual([{ active: false }]);
    await expect.poll(youTubeTabs).toEqual([]);
    await expect.poll(() => home.songs().length).toBe(1);
    expect(heardSongs()).toEqual([WHOLE]);
  });
});

test.each([false, true])(
  'for an age-restricted video, the host gets the cookies only with their permission (%s), and else uses the tab',
  async (isGranted) => {
    // A headless browser cannot answer the permission prompt, so a copy of the build has it granted at install.
    const extension = home.path('extension');
    cpSync('dist/extension/chrome', extension, { recursive: true });
    const manifest = JSON.parse(readFileSync(`${extension}/manifest.json`, 'utf8'));
    if (isGranted) manifest.permissions.push(...manifest.optional_permissions.splice(0));
    writeFileSync(`${extension}/manifest.json`, JSON.stringify(manifest));
    const browser = await installAndLaunch({ extension });
    await browser.context.addCookies(youtube.accountCookies);
    const page = await browser.open((await shortVideo({ availability: 'age' })).url);
    await saveButton(page).click();
    expect(await outcomeOf(page)).toBe('Saved');
    expect(requestsOf('player').some(({ hasCookies }) => hasCookies)).toBe(isGranted);
  },
);

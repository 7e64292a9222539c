import { existsSync } from 'node:fs';
import { getHeaders, parseLooseJSON } from 'bgutils-js/utils';
import { build } from 'esbuild';
import { type Browser, chromium, type Page } from 'playwright';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { get, session, useStandIn, youtube } from './testing/client';
import { addressOf, askPlayer, lastFormat, probe, statusOf } from './testing/playback';

useStandIn();

let browser: Browser;
let page: Page;
let errors: Error[];
beforeAll(async () => {
  const executablePath = process.env.CHROMIUM_PATH ?? ['/usr/bin/chromium'].find(existsSync);
  browser = await chromium.launch({ executablePath, args: youtube.chromiumArgs });
});
beforeEach(async () => {
  errors = [];
  page = await browser.newPage();
  page.on('pageerror', (error) => errors.push(error));
});
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});
afterAll(() => browser.close());

async function opensWall(videoId: string, token: unknown) {
  const yt = await session();
  return (await probe(await addressOf(yt, lastFormat(await askPlayer(yt, videoId, 'YTMUSIC'))), String(token))) === 200;
}

describe('rule 1: hosts and policies', () => {
  test('reports unknown hosts and paths', async () => {
    await expect(get('https://unknown.example/')).rejects.toThrow();
    expect(await statusOf('https://www.youtube.com/youtubei/v1/unknown')).toBe(404);
    expect(youtube.violations).toEqual(['unknown host unknown.example', expect.stringContaining('unknown path')]);
  });

  test('enforces three policies', async () => {
    const response = await page.goto('https://www.youtube.com/');
    expect(await response?.headerValues('content-security-policy')).toHaveLength(3);
    await expect(page.evaluate(`document.body.innerHTML = 'x'`)).rejects.toThrow('TrustedHTML');
  });
});

describe('rules 2 and 4: BotGuard', () => {
  const challengeIn = (source: string) =>
    parseLooseJSON(/window\.ytAtN\((\{.*?\})\);/.exec(source)?.[1] ?? '') as { R: object };

  async function mintWith(challenge: object, binding: string) {
    const contents = `export * from 'bgutils-js/botguard'; export * from 'bgutils-js/webpo'; export * from 'bgutils-js/utils'`;
    const bundle = await build({ stdin: { contents, resolveDir: '.' }, bundle: true, write: false, globalName: 'bg' });
    return page.evaluate(`(async ({ interpreterUrl, program, globalName }) => {
      ${bundle.outputFiles[0]?.text}
      const policy = trustedTypes.createPolicy('test', { createScriptURL: (url) => url });
      const src = policy.createScriptURL(Object.values(interpreterUrl)[0]);
      await new Promise((onload) => document.head.append(Object.assign(document.createElement('script'), { src, onload })));
      const webPoSignalOutput = [];
      const client = await bg.BotGuardClient.create({ program, globalName, globalObject: window });
      const body = JSON.stringify(['O43z0dpjhgX20SCx4KAo', await client.snapshot({ webPoSignalOutput }, 60000)]);
      const answer = await fetch(bg.buildURL('GenerateIT', true), { method: 'POST', headers: bg.getHeaders(), body });
      const [integrityToken] = await answer.json();
      return (await bg.WebPoMinter.create({ integrityToken }, webPoSignalOutput)).mintAsWebsafeString('${binding}');
    })(${JSON.stringify(challenge)}.bgChallenge)`);
  }

  test('accepts only the challenge of the same page load', async () => {
    const { id, url } = await youtube.addVideo();
    const own = challengeIn((await (await page.goto(url))?.text()) ?? '').R;
    const other = challengeIn(await (await get(url)).text()).R;
    const bare = await (await session()).actions.execute('/att/get', { engagementType: 'ENGAGEMENT_TYPE_UNBOUND' });
    const token = await mintWith(own, id);
    expect(token).toMatch(/^[\w-]{150}==$/);
    expect(await opensWall(id, token)).toBe(true);
    expect(await opensWall(id, await mintWith(other, id))).toBe(false);
    expect(await opensWall(id, await mintWith(bare.data, id))).toBe(false);
    youtube.profile.generateIt = 'null';
    await expect(mintWith(own, id)).rejects.toThrow('No integrity token');
  });

  test('checks the headers and body of GenerateIT', async () => {
    const post = (headers: Record<string, string>, key: string) =>
      statusOf('https://www.youtube.com/api/jnn/v1/GenerateIT', { method: 'POST', headers, body: `["${key}","$"]` });
    expect(await post(getHeaders(), 'O43z0dpjhgX20SCx4KAo')).toBe(200);
    expect(await post(getHeaders(), 'other')).toBe(400);
    expect(await post({ ...getHeaders(), 'x-goog-api-key': '' }, 'O43z0dpjhgX20SCx4KAo')).toBe(400);
  });
});

describe('rule 3: the page minter', () => {
  const KEY = `Object.keys(window).find((key) => key.startsWith('havuokmhhs-'))`;
  const mint = (c: string, mc = false) =>
    page.evaluate(`window[${KEY}].bevasrs.wpc().then((client) => client.mws(${JSON.stringify({ c, mc, me: false })}))`);

  async function open(minter: typeof youtube.profile.minter) {
    youtube.profile.minter = minter;
    const video = await youtube.addVideo();
    await page.goto(video.url);
    await expect.poll(() => page.evaluate(KEY)).toBeTruthy();
    await expect(mint(video.id)).rejects.toThrow('SDF:notready');
    return video.id;
  }

  test('needs its this, and honours mc', async () => {
    const id = await open('ok');
    await expect(page.evaluate(`(0, window['havuokmhhs-0'].bevasrs.wpc)()`)).rejects.toThrow();
    expect(await opensWall(id, await mint(id, true))).toBe(false);
    expect(await opensWall(id, await mint(id))).toBe(true);
  });

  test.each([
    ['other-key', [true, true]],
    ['constant', [false, false]],
    ['wrong', [false, false]],
    ['expired-once', [false, true]],
  ] as const)('has the variant %s', async (minter, opens) => {
    const id = await open(minter);
    expect([await opensWall(id, await mint(id)), await opensWall(id, await mint(id))]).toEqual(opens);
  });
});

describe('pages', () => {
  const STREAMS = `performance.getEntriesByType('resource').map(({ name }) => name).filter((name) => name.includes('sabr=1'))`;

  test('play an ad and then the video, even with a script that defeats extractors', async () => {
    youtube.only('page');
    youtube.profile.pageAd = true;
    const { id, url } = await youtube.addVideo();
    await page.goto(url);
    const during = await page.evaluate('movie_player.getPlayerResponse().videoDetails.videoId');
    // The song takes two answers to fill the player's buffer.
    await expect.poll(() => page.evaluate(STREAMS)).toHaveLength(3);
    const streams = youtube.requests.filter(({ kind }) => kind === 'sabr');
    expect([during, ...streams.map(({ videoId, status }) => `${videoId} ${status}`).sort()]).toEqual([
      id,
      ...[`${id} 200`, `${id} 200`, 'PreRollAd00 200'].sort(),
    ]);
    const [addresses, listed] = [
      await page.evaluate<string[]>(STREAMS),
      await page.evaluate<string>('movie_player.getPlayerResponse().streamingData.serverAbrStreamingUrl'),
    ];
    expect(addresses.filter((each) => each.includes(`ei=${new URL(listed).searchParams.get('ei')}`))).toHaveLength(2);
    expect(addresses.join()).not.toContain(id);
  });

  test('navigate without a page load', async () => {
    const [first, second] = [await youtube.addVideo(), await youtube.addVideo({ title: '<b>&' })];
    await page.goto(first.url);
    await page.evaluate(`document.addEventListener('yt-navigate-finish', () => { window.arrived = location.href })`);
    await page.click('#related a');
    await expect.poll(() => page.evaluate('window.arrived')).toBe(second.url);
    await page.waitForSelector('ytd-watch-metadata #top-level-buttons-computed');
    expect(await page.textContent('h1')).toBe('<b>&');
  });

  test('have the anchors of Shorts, playlists and Music', async () => {
    const videos = [await youtube.addVideo({ short: true }), await youtube.addVideo({ short: true })];
    await page.goto(videos[0]?.url ?? '');
    await page.click('#next-short');
    await expect.poll(() => page.url()).toBe(videos[1]?.url);
    await page.waitForSelector('ytd-reel-video-renderer:has(#shorts-player) reel-action-bar-view-model');
    await page.goto(youtube.addPlaylist({ title: 'List', videos }).url);
    await page.waitForSelector('yt-flexible-actions-view-model .ytFlexibleActionsViewModelActionRow');
    await page.goto(`https://music.youtube.com/watch?v=${videos[0]?.id}`);
    await page.waitForSelector('ytmusic-player-bar .middle-controls-buttons');
    expect(youtube.violations).toEqual([]);
  });
});

import { describe, expect, test } from 'vitest';
import { accountCookie, CHROME, get, session, useStandIn, youtube } from './testing/client';
import { addressOf, askPlayer, lastFormat, probe, samsungSession, statusOf } from './testing/playback';

useStandIn();

const verdict = async (...request: Parameters<typeof askPlayer>) =>
  JSON.stringify((await askPlayer(...request)).playabilityStatus);

describe('rule 5: client identity', () => {
  const post = (headers = {}, client = {}) =>
    get('https://www.youtube.com/youtubei/v1/player', {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        'user-agent': CHROME,
        'x-youtube-client-name': '1',
        'x-youtube-client-version': '2.20260623.01.00',
        ...headers,
      },
      body: JSON.stringify({
        videoId: 'x',
        context: { client: { clientName: 'WEB', clientVersion: '2.20260623.01.00', visitorData: 'a', ...client } },
      }),
    });

  test.each([
    ['x-youtube-client-name', '67'],
    ['x-youtube-client-version', '2.20250101.00.00'],
    ['user-agent', 'node'],
    ['x-goog-visitor-id', 'b'],
  ])('refuses a wrong %s', async (name, value) => {
    expect((await post()).status).toBe(200);
    expect((await post({ [name]: value })).status).toBe(400);
    expect(youtube.violations).toHaveLength(1);
  });

  test('gives the bot check to a caller without a visitor id', async () => {
    expect(await (await post({}, { visitorData: '' })).text()).toContain('not a bot');
  });

  test.each([
    ['VISIONOS', 200, 200],
    ['YTMUSIC', 403, 200],
    ['MWEB', 403, 200],
    ['TV_SIMPLY', 403, 403],
    ['ANDROID_VR', 403, 403],
    ['ANDROID', 403, 403],
    ['IOS', 403, 403],
  ])('%s gets %i past the wall, and %i with a token', async (client, without, withToken) => {
    const [{ id }, yt] = [await youtube.addVideo(), await session()];
    const url = await addressOf(yt, lastFormat(await askPlayer(yt, id, client)));
    expect([await probe(url), await probe(url, youtube.mintToken(id))]).toEqual([without, withToken]);
  });

  test('serves the TV client only as Samsung, and without a title', async () => {
    const [{ id }, tv] = [await youtube.addVideo(), await samsungSession()];
    expect(await verdict(await session(), id, 'TV')).toContain('needs to be reloaded');
    const answer = await askPlayer(tv, id);
    expect(answer.videoDetails.title).toBeUndefined();
    expect(await probe(await addressOf(tv, lastFormat(answer)))).toBe(200);
  });

  test('wants host flags from the embedded client and an account from the creator client', async () => {
    const [{ id }, yt] = [await youtube.addVideo(), await session()];
    const flagsFor = async (referer: string) => {
      const page = await (await get(`https://www.youtube.com/embed/${id}?html5=1`, { headers: { referer } })).text();
      return { encryptedHostFlags: /"encryptedHostFlags":"(.+?)"/.exec(page)?.[1] };
    };
    expect(await verdict(yt, id, 'WEB_EMBEDDED', await flagsFor('https://www.youtube.com/'))).toContain('ERROR');
    expect(await verdict(yt, id, 'WEB_EMBEDDED')).toContain('ERROR');
    expect(await verdict(yt, id, 'WEB_EMBEDDED', await flagsFor('https://www.google.com/'))).toContain('"OK"');
    expect(await verdict(yt, id, 'WEB_CREATOR')).toContain('LOGIN_REQUIRED');
    expect(await verdict(await session({ cookie: accountCookie() }), id, 'WEB_CREATOR')).toContain('"OK"');
  });
});

describe('rule 6: VISIONOS and accounts', () => {
  test('VISIONOS refuses accounts and videos made for kids, and can be bot-checked', async () => {
    const [{ id }, kids, yt] = [
      await youtube.addVideo(),
      await youtube.addVideo({ availability: 'kids' }),
      await session(),
    ];
    await expect(askPlayer(await session({ cookie: accountCookie() }), id, 'VISIONOS')).rejects.toThrow('400');
    expect(await verdict(yt, kids.id, 'VISIONOS')).toContain('UNPLAYABLE');
    expect(await verdict(yt, kids.id, 'WEB')).toContain('"OK"');
    youtube.profile.clients.VISIONOS = 'bot-check-once';
    expect(await verdict(yt, id, 'VISIONOS')).toContain('you’re not a bot');
    expect(await verdict(yt, id, 'VISIONOS')).toContain('"OK"');
  });

  test('opens a private video to the account, if its SAPISIDHASH is right', async () => {
    const { id } = await youtube.addVideo({ availability: 'private' });
    expect(await verdict(await session({ cookie: accountCookie() }), id)).toContain('"OK"');
    const otherOrigin: typeof fetch = (input, init) =>
      get(input, { ...init, headers: [...new Headers(init?.headers), ['x-origin', 'https://music.youtube.com']] });
    await expect(askPlayer(await session({ cookie: accountCookie(), fetch: otherOrigin }), id)).rejects.toThrow('401');
  });
});

describe('rules 7 to 9: the player script and the session', () => {
  test('ties n and s to the timestamp that was sent', async () => {
    const [{ id }, old, oldId] = [await youtube.addVideo(), await session(), youtube.playerId];
    expect(await verdict(old, id, 'MWEB', { signatureTimestamp: 1 })).toContain('needs to be reloaded');
    youtube.rotatePlayer();
    expect(youtube.playerId).not.toBe(oldId);
    const [first, second] = [
      lastFormat(await askPlayer(old, id, 'MWEB')),
      lastFormat(await askPlayer(old, id, 'MWEB')),
    ];
    const [url, again] = [await addressOf(old, first), await addressOf(old, second)];
    expect(new URL(url).searchParams.get('n')).not.toBe(new URL(again).searchParams.get('n'));
    expect(await statusOf(`${url}&range=0-9`)).toBe(200);
    expect(await statusOf(`${await addressOf(await session(), first)}&range=0-9`)).toBe(403);
  });

  test('has players that defeat the extractor', async () => {
    const { id } = await youtube.addVideo();
    const decipher = async (player: typeof youtube.profile.player) => {
      youtube.profile.player = player;
      const yt = await session();
      return addressOf(yt, lastFormat(await askPlayer(yt, id, 'MWEB')));
    };
    await expect(decipher('broken')).rejects.toThrow('No n/sig decipher function');
    await expect(decipher('endless-loop')).rejects.toThrow('timed out');
    expect(await decipher('enhanced-except')).toContain('n=enhanced_except_');
  });

  test('gives youtubei.js a visitor, a version and a player', async () => {
    const { session: made } = await session();
    expect(made.context.client).toMatchObject({
      clientVersion: '2.20261218.01.00',
      visitorData: expect.stringMatching(/^Cg[st]/),
    });
    expect(made.player?.player_id).toBe(youtube.playerId);
    expect(await (await get('https://www.youtube.com/sw.js_data')).text()).toMatch(/^\)\]\}'\n\[/);
    expect(await (await get('https://www.youtube.com/iframe_api')).text()).not.toContain('/player/');
    expect(youtube.violations).toEqual([]);
  });
});

describe('rules 10 and 12: refusals', () => {
  test('WEB has an address only for itag 18, and a profile takes all addresses away', async () => {
    const [{ id }, yt] = [await youtube.addVideo(), await session()];
    const web = await askPlayer(yt, id);
    expect(JSON.stringify(web.streamingData.adaptiveFormats)).not.toContain('videoplayback');
    expect(await probe(await addressOf(yt, lastFormat(web, 18)))).toBe(200);
    youtube.profile.noUrls = true;
    expect(lastFormat(await askPlayer(yt, id, 'VISIONOS')).url).toBeUndefined();
  });

  test.each([
    ['private', 'LOGIN_REQUIRED.*Private video'],
    ['age', 'LOGIN_REQUIRED.*confirm your age'],
    ['deleted', 'ERROR.*Video unavailable'],
    ['terminated', 'ERROR.*terminated'],
    ['region', 'UNPLAYABLE.*country'],
    ['members', 'UNPLAYABLE.*members'],
    ['premium', 'UNPLAYABLE.*Music Premium'],
    ['rental', 'UNPLAYABLE.*payment'],
  ] as const)('explains %s in both layouts', async (availability, text) => {
    const [{ id }, yt] = [await youtube.addVideo({ availability }), await session()];
    expect(await verdict(yt, id)).toMatch(new RegExp(text));
    youtube.profile.errorLayout = 'interstitial';
    expect(await verdict(yt, id)).toMatch(new RegExp(text.replace('.*', '.*interstitialViewModel.*')));
  });

  test.each([
    ['live', '"targetDurationSec"'],
    ['post-live', '"isPostLiveDvr":true'],
    ['upcoming', 'LIVE_STREAM_OFFLINE'],
    ['drm', '"licenseInfos"'],
    ['substituted', '"videoId":"OtherVideo0"'],
  ] as const)('marks %s', async (availability, mark) => {
    const { id } = await youtube.addVideo({ availability });
    expect(JSON.stringify(await askPlayer(await session(), id, 'VISIONOS'))).toContain(mark);
  });

  test('limits the rate of player requests, and can ask for a captcha', async () => {
    const [{ id }, yt] = [await youtube.addVideo(), await session()];
    youtube.profile.rateLimitAfter = 1;
    expect(await verdict(yt, id)).toContain('"OK"');
    expect(await verdict(yt, id, 'VISIONOS')).toContain('try again later');
    youtube.profile.captcha = true;
    expect(await verdict(yt, id)).toContain('playerCaptchaViewModel');
  });
});

import { describe, expect, test } from 'vitest';
import { home, minting, requestsOf, shortVideo, shortVideos, signedIn, startHost, youtube } from '../rig/fixtures';
import { probe } from '../rig/listen';

const asked = () => requestsOf('player').map(({ client, hasCookies }) => `${client}${hasCookies ? '+account' : ''}`);

describe('on a flagged address', () => {
  test('the page is asked, and then WEB with a player token, without the account', async () => {
    youtube.profile.flagged = true;
    const host = startHost(signedIn());
    expect((await host.save((await shortVideo()).url)).state).toBe('saved');
    expect(host.questions[0]).toBe('playback');
    expect(asked()).toEqual(['VISIONOS', 'VISIONOS', 'WEB']);
  });

  test('the account comes next for a click, and never for a list', async () => {
    youtube.profile.flagged = true;
    const host = startHost({ ...signedIn(), token: () => ({ token: youtube.mintToken('another video') }) });
    expect((await host.save((await shortVideo()).url)).state).toBe('saved');
    expect(asked().slice(0, 5)).toEqual(['VISIONOS', 'VISIONOS', 'WEB', 'WEB', 'WEB_EMBEDDED_PLAYER+account']);

    youtube.requests.length = 0;
    await host.get('save', { link: youtube.addPlaylist({ title: 'Two', videos: await shortVideos(2) }).url });
    await host.until((events) => events.some((event) => event.name === 'changed' && event.summary.pause));
    expect(asked().join()).not.toContain('account');
  });
});

test.each(['captcha', 'rate-limit', '429'] as const)('%s on one client fails that route only', async (behaviour) => {
  youtube.profile.clients.VISIONOS = behaviour;
  expect((await home.save((await shortVideo()).url)).status).toBe('saved');
});

describe('the account', () => {
  test('is the page’s own, a brand channel of a second sign-in, for videos, lists and Mixes', async () => {
    youtube.profile.account = { index: 2, brandId: '100000000000000000777' };
    const host = startHost(signedIn());
    expect((await host.save((await shortVideo({ availability: 'private' })).url)).state).toBe('saved');
    const [seed, anyones, mine] = await shortVideos(3);
    const list = youtube.addPlaylist({ title: 'Mine', videos: [seed], private: true });
    expect((await host.save(list.url)).state).toBe('saved');
    await host.save(youtube.addMix([seed, anyones], [seed, mine]).url);
    expect(home.songs().filter((name) => /Track/.test(name))).toEqual([
      expect.stringContaining('Track 1'),
      expect.stringContaining('Track 3'),
    ]);
  });

  test('gives Premium’s audio when it is always used, and only then', async () => {
    const host = startHost(signedIn());
    const video = await shortVideo({ premium: true });
    expect((await host.save(video.url)).source?.itag).toBe(251);
    await host.get('change-settings', { alwaysUseAccount: true });
    expect(await host.save(video.url)).toMatchObject({ state: 'upgraded', source: { itag: 774 } });
    expect(requestsOf('player').findLast(({ client }) => client === 'WEB_REMIX')).toMatchObject({
      host: 'music.youtube.com',
      clientVersion: '1.20261216.03.00',
    });
  });

  test('that is always wanted but not granted leaves the ordinary routes', async () => {
    await home.run('config', 'alwaysUseAccount', 'on');
    expect((await startHost(minting()).save((await shortVideo()).url)).state).toBe('saved');
  });
});

test('a route without a title gets the original one, not the translation', async () => {
  await home.run('config', 'routes', 'samsung-tv');
  const video = await shortVideo({
    title: '겨울 노래',
    seconds: 20,
    description: '0:00 첫눈\n0:10 봄',
    chapters: [
      { title: '첫눈', start: 0 },
      { title: '봄', start: 10 },
    ],
    translated: { title: 'Winter Songs', chapters: ['First Snow', 'Spring'] },
  });
  const { tags, chapters } = probe((await home.save(video.url)).path);
  expect([tags.title, ...chapters.map(({ title }) => title)]).toEqual(['겨울 노래', '첫눈', '봄']);
});

test('SABR works when segments are timed by a range, and on a long video', async () => {
  youtube.only('web-sabr');
  Object.assign(youtube.profile, { sabrTiming: 'time-range', longSeconds: 40 });
  await home.run('config', 'routes', 'web-sabr');
  expect(probe((await startHost(minting()).save((await shortVideo({ seconds: 45 })).url)).path).seconds).toBeCloseTo(
    45,
    0,
  );
});

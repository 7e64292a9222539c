import { beforeEach, expect, test } from 'vitest';
import { home, minting, requestsOf, startHost, youtube } from '../rig/fixtures';
import { heard } from '../rig/listen';
import { encodeAhead } from '../youtube/files/formats';

const WHOLE = { seconds: 100, tone: 440 };
const save = async (options = {}) => startHost(minting()).save((await youtube.addVideo(options)).url);

beforeEach(async () => {
  youtube.only('web-sabr');
  await home.run('config', 'routes', 'web-sabr');
});

test.each([
  'redirect',
  'moved',
  'other-format',
  'error',
  'reload',
  'spin',
  'pending',
  'refused',
  'repeat-init',
  'short-segment',
  'stall',
  'reset',
] as const)('a SABR download survives %s', async (fault) => {
  youtube.injectSabr({ fault, atSegment: 4 });
  const job = await save();
  expect(job.problem).toBeUndefined();
  expect(heard(job.path)).toEqual(WHOLE);
});

test.each(['spin', 'pending', 'refused', 'reload', 'error', 'short-segment', 'redirect-away'] as const)(
  'lasting %s ends in a failure, after few requests and with no file',
  async (fault) => {
    youtube.injectSabr({ fault, atSegment: 4, times: Infinity });
    expect((await save()).problem?.code).toBe('download.failed');
    expect(requestsOf('sabr').length).toBeLessThan(25);
    expect(home.files()).toEqual([]);
  },
);

test('the original track is asked for by its xtags', async () => {
  expect(heard((await save({ decoys: true, seconds: 10 })).path)).toEqual({ seconds: 10, tone: 440 });
});

test('a browser that cannot mint is asked once, not on each route', async () => {
  await home.run('config', 'routes', 'web-sabr,web-remix,mweb');
  youtube.reset();
  const host = startHost({ ...minting(), token: () => undefined });
  expect((await host.save((await youtube.addVideo()).url)).problem?.code).toBe('token.unavailable');
  expect(host.questions).toEqual(['identity', 'token', 'open-capture', 'close-capture']);
});

test('an ad is sat out', async () => {
  youtube.profile.adSeconds = 2;
  expect(heard((await startHost(minting()).save((await youtube.addVideo()).url)).path)).toEqual(WHOLE);
});

test('the wait for an ad is shown', async () => {
  // Longer than a busy machine takes to decipher, since the wait counts from the player response.
  youtube.profile.adSeconds = 50;
  const host = startHost(minting());
  await host.get('save', { link: (await youtube.addVideo()).url });
  await expect.poll(() => host.jobs.map(({ progress }) => progress?.phase)).toContain('ad');
});

test('VISIONOS is fetched over SABR when it has no plain addresses', async () => {
  youtube.reset();
  youtube.profile.noUrls = true;
  await home.run('config', 'routes', '');
  expect(heard((await home.save((await youtube.addVideo()).url)).path)).toEqual(WHOLE);
  expect(requestsOf('media')).toEqual([]);
});

test('more than 64 segments are reported as one range from the start', async () => {
  const video = await youtube.addVideo({ seconds: 700, kbps: 24 });
  await encodeAhead(video);
  expect(heard((await startHost(minting()).save(video.url)).path)).toEqual({ seconds: 700, tone: 440 });
});

test.each(['web-sabr', 'visionos'] as const)('%s leaves a dead media host for its spare, and stays', async (route) => {
  youtube.only(route);
  youtube.profile.deadMediaHost = true;
  await home.run('config', 'routes', route);
  expect(heard((await save()).path)).toEqual(WHOLE);
  const [first, ...later] = requestsOf('sabr', 'media').map(({ host }) => host.split('.')[0]);
  expect([first, new Set(later)]).toEqual(['rr1---sn-standin', new Set(['rr4---sn-spare'])]);
});

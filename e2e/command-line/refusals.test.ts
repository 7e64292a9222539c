import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Diagnosis } from '../../shared/protocol/views';
import { home, requestsOf, shortVideo, shortVideos, youtube } from '../rig/fixtures';
import { heard } from '../rig/listen';

const WHOLE = { seconds: 100, tone: 440 };
const MIDWAY = 1_200_000;
const startOf = (request?: { range?: unknown }) => Number(/\d+/.exec(JSON.stringify(request?.range))?.[0]);

describe('a download survives', () => {
  test.each(['reset', 'stall', 'short-body', 'revoke', 'expire'] as const)(
    '%s, resuming where it stopped',
    async (fault) => {
      youtube.inject({ fault, atByte: MIDWAY });
      expect(heard((await home.save((await youtube.addVideo()).url)).path)).toEqual(WHOLE);
      expect(startOf(requestsOf('media').at(-1))).toBeGreaterThan(0);
    },
  );

  test.each(['redirect', '429', '500'] as const)('%s', async (fault) => {
    youtube.inject({ fault, times: 2 });
    expect(heard((await home.save((await youtube.addVideo()).url)).path)).toEqual(WHOLE);
    expect(requestsOf('media')).toHaveLength(3);
  });

  test('a stream that changes, by starting again', async () => {
    youtube.inject({ fault: 'changed', atByte: MIDWAY });
    expect(heard((await home.save((await youtube.addVideo()).url)).path)).toEqual(WHOLE);
    expect(startOf(requestsOf('media').at(-1))).toBe(0);
  });

  test('going offline', async () => {
    youtube.profile.bytesPerSecond = 500_000;
    const saving = home.save((await youtube.addVideo()).url);
    await expect.poll(() => requestsOf('media').length).toBe(1);
    await new Promise((resolve) => setTimeout(resolve, 700));
    youtube.setOffline(true);
    await new Promise((resolve) => setTimeout(resolve, 6000));
    youtube.profile.bytesPerSecond = Infinity;
    youtube.setOffline(false);
    expect(heard((await saving).path)).toEqual(WHOLE);
  });
});

describe('a lasting refusal is reported and leaves no file', () => {
  test.each([
    ['revoke', 'download.failed'],
    ['redirect-away', 'download.failed'],
    ['500', 'download.failed'],
    ['429', 'youtube.rate-limited'],
  ] as const)('%s', async (fault, code) => {
    youtube.inject({ fault, times: Infinity, atByte: fault === 'revoke' ? 0 : undefined });
    expect((await home.save((await shortVideo()).url)).error?.code).toBe(code);
    expect(home.files()).toEqual([]);
  });

  test('no connection', async () => {
    const video = await shortVideo();
    youtube.setOffline(true);
    expect((await home.save(video.url)).error?.code).toBe('network.offline');
  });

  test('a rate limit, after which a script’s list asks no more and marks nothing as gone', async () => {
    youtube.profile.rateLimitAfter = 0;
    const { lines } = await home.json(
      'save',
      youtube.addPlaylist({ title: 'Many', videos: await shortVideos(12) }).url,
    );
    expect(lines.map(({ error }) => error?.code)).toEqual(Array(12).fill('youtube.rate-limited'));
    // Three videos at once and one more to be sure, by the four clients that need no browser.
    expect(requestsOf('player').length).toBeLessThanOrEqual(16);
  });
});

describe('without a browser', () => {
  test('a bot check is met by asking once more', async () => {
    youtube.profile.clients.VISIONOS = 'bot-check-once';
    expect((await home.save((await shortVideo()).url)).status).toBe('saved');
    expect(requestsOf('player').map(({ client }) => client)).toEqual(['VISIONOS', 'VISIONOS']);
  });

  test('a video that VISIONOS refuses comes by the TV route, which goes first only after three in a row', async () => {
    Object.assign(youtube.profile, { adSeconds: 2, adLayout: 'slots' });
    const result = await home.save((await shortVideo({ availability: 'kids', title: 'Stand-in Band - Lullaby' })).url);
    expect(result).toMatchObject({ status: 'saved', title: 'Lullaby', year: 2019 });
    expect(requestsOf('media').map(({ status }) => status)).toEqual([206]);
    const firstClients = [];
    for (const video of await shortVideos(3, () => ({ availability: 'kids' }))) {
      youtube.reset();
      await home.save(video.url);
      firstClients.push(requestsOf('player')[0]?.client);
    }
    expect(firstClients).toEqual(['VISIONOS', 'VISIONOS', 'TVHTML5']);
  });

  test('the order of routes and the player id can be set', async () => {
    const pinned = youtube.playerId;
    youtube.rotatePlayer();
    await home.run('config', 'routes', 'embedded,visionos');
    await home.run('config', 'playerId', pinned);
    expect((await home.save((await shortVideo()).url)).status).toBe('saved');
    expect(requestsOf('player')[0]?.client).toBe('WEB_EMBEDDED_PLAYER');
    expect(requestsOf('player-script').map(({ path }) => path)).toEqual([expect.stringContaining(pinned)]);
  });

  test.each(['broken', 'memory-hog', 'enhanced-except', 'endless-loop'] as const)(
    'a player script that is %s is given up',
    async (player) => {
      youtube.profile.player = player;
      await home.run('config', 'routes', 'samsung-tv,itag18');
      expect((await home.save((await shortVideo()).url)).error?.code).toBe('youtube.changed');
      expect(requestsOf('media')).toEqual([]);
    },
  );
});

describe('doctor', () => {
  const doctor = async () => {
    const { status, lines } = await home.json<Diagnosis>('doctor', (await youtube.addVideo()).url);
    return { status, ...(lines[0] as Diagnosis) };
  };

  test('tries each route to its last byte, and keeps secrets out of report and log', async () => {
    youtube.profile.clients.TVHTML5 = 'media-403';
    youtube.music.addAlbum({ title: 'Tides', artist: 'Kite', year: 1998, songs: [{ title: 'Love', seconds: 200 }] });
    const { status, verdict, checks, report } = await doctor();
    expect({ status, verdict }).toEqual({ status: 0, verdict: 'ok' });
    expect(Object.fromEntries(checks.map(({ name, state }) => [name, state]))).toMatchObject({
      ffmpeg: 'ok',
      folder: 'ok',
      'route visionos': 'ok',
      'route samsung-tv': 'broken',
      'route web-remix': 'skipped',
      'route itag18': 'ok',
      albums: 'ok',
    });
    expect(report).toMatch(/route itag18: ok - .*deciphered by youtubei\.js/);
    youtube.setOffline(true);
    await home.save('aaaaaaaaaaa', '--out', '/proc/x');
    await home.save('aaaaaaaaaaa');
    const log = readFileSync(home.path('.local/state/tunekeep/tunekeep.log'), 'utf8');
    expect(log).toContain('network.offline');
    expect(report + log).not.toMatch(/https?:|googlevideo|127\.0\.0\.1|Café/);
  });

  test('tells a rate limit from a breakage, and says when a country has no YouTube Music', async () => {
    youtube.profile.rateLimitAfter = 0;
    expect(await doctor()).toMatchObject({ status: 1, verdict: 'limited' });
    youtube.reset();
    youtube.inject({ fault: 'revoke', atByte: 0, times: Infinity });
    youtube.music.isInThisCountry = false;
    const broken = await doctor();
    expect(broken).toMatchObject({ status: 1, verdict: 'broken' });
    expect(broken.report).toMatch(/albums: warning - .*not offered in your country/);
  });
});

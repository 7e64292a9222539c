import { createColdStartToken } from 'bgutils-js/webpo';
import { afterEach, describe, expect, test, vi } from 'vitest';
import type { VideoOptions } from './index';
import { bytesOf, get, session, useStandIn, youtube } from './testing/client';
import { addressOf, askPlayer, lastFormat, listen, probe, samsungSession, statusOf } from './testing/playback';

useStandIn();
afterEach(() => vi.useRealTimers());

async function offer(client: string, options: VideoOptions = {}) {
  const [video, yt] = [await youtube.addVideo(options), await session()];
  const answer = await askPlayer(yt, video.id, client);
  return { video, yt, answer, format: lastFormat(answer), url: await addressOf(yt, lastFormat(answer)) };
}
const download = async (url = '') => bytesOf(await get(`${url}&range=0-9999999`));

describe('rules 11 and 13: formats', () => {
  test('are real files that reach past the wall', async () => {
    const { answer } = await offer('VISIONOS');
    for (const format of [lastFormat(answer, 251), lastFormat(answer, 140)]) {
      const file = await download(format.url);
      expect(file.length).toBe(Number(format.contentLength));
      expect(file.length).toBeGreaterThan(2 ** 20);
      expect(listen(file)).toEqual({ seconds: 100, tone: 440 });
    }
  });

  test('include decoys that each have another tone', async () => {
    const { answer, format: real } = await offer('VISIONOS', { decoys: true, seconds: 6 });
    const all = answer.streamingData.adaptiveFormats;
    const top = (key: 'bitrate' | 'averageBitrate') => all.toSorted((a, b) => b[key] - a[key])[0];
    expect(top('averageBitrate')?.audioTrack?.audioIsDefault).toBe(true);
    const decoys = [
      top('averageBitrate'),
      all.find((each) => each.isDrc),
      all.find((each) => each.isVb),
      all.find((each) => each.drmFamilies),
      all.find((each) => Number(each.approxDurationMs) < 3000),
      all.find((each) => each.bitrate > real.bitrate && each.averageBitrate < real.averageBitrate),
    ];
    const tones = await Promise.all([real, ...decoys].map(async (each) => listen(await download(each?.url)).tone));
    expect([tones[0], new Set(tones).size]).toEqual([440, 7]);
  });

  test('follow the options of the video', async () => {
    const stepped = await offer('VISIONOS', { seconds: 6, best: 'aac', toneSteps: [{ start: 3, tone: 880 }] });
    expect(lastFormat(stepped.answer, 140).averageBitrate).toBeGreaterThan(stepped.format.averageBitrate);
    expect(listen(await download(stepped.url), 4).tone).toBe(880);
    const cut = await offer('VISIONOS', { seconds: 6, truncated: true });
    expect([cut.format.approxDurationMs, listen(await download(cut.url)).seconds]).toEqual(['6000', 3]);
  });

  test.each([
    ['pillarbox', 200, 'JFIF'],
    ['webp', 200, 'WEBP'],
    ['letterbox-only', 404, ''],
  ] as const)('come with a %s thumbnail', async (thumbnail, status, mark) => {
    const { id } = await youtube.addVideo({ thumbnail, title: 'Cover' });
    const response = await get(`https://i.ytimg.com/vi/${id}/maxresdefault.jpg`);
    expect([response.status, (await bytesOf(response)).includes(mark)]).toEqual([status, true]);
    expect(await statusOf(`https://i.ytimg.com/vi/${id}/hqdefault.jpg`)).toBe(200);
  });
});

describe('rule 14: the wall', () => {
  test('opens only for a live token bound to the video', async () => {
    const { video, yt, url } = await offer('YTMUSIC');
    const good = youtube.mintToken(video.id);
    const bad = [
      '',
      createColdStartToken(video.id),
      youtube.mintToken(video.id, -1),
      youtube.mintToken(yt.session.context.client.visitorData ?? ''),
      youtube.mintToken('another0000'),
      good.slice(0, 80) + (good[80] === 'A' ? 'B' : 'A') + good.slice(81),
    ];
    expect(await statusOf(`${url}&range=0-1048575`)).toBe(200);
    for (const token of bad) expect(await probe(url, token)).toBe(403);
    expect(await probe(url, good)).toBe(200);
  });

  test('can want the older session binding', async () => {
    youtube.profile.binding = 'session';
    const { video, yt, url } = await offer('YTMUSIC');
    expect(await probe(url, youtube.mintToken(video.id))).toBe(403);
    expect(await probe(url, youtube.mintToken(yt.session.context.client.visitorData ?? ''))).toBe(200);
  });
});

describe('rule 15: addresses', () => {
  test('are refused from byte 0 once altered or expired', async () => {
    const url = `${(await offer('YTMUSIC')).url}&range=0-9`;
    for (const name of ['n', 'sig', 'expire', 'ip', 'itag']) {
      expect(await statusOf(url.replace(new RegExp(`[?&]${name}=`), '$&1'))).toBe(403);
    }
    expect(await statusOf(url)).toBe(200);
    vi.setSystemTime(Date.now() + 6 * 3_600_000);
    expect(await statusOf(url)).toBe(403);
  });

  test.each([
    ['placements', 'AD_PLACEMENT_KIND_START'],
    ['slots', 'sequentialLayouts'],
  ] as const)('are refused during a pre-roll in %s', async (adLayout, mark) => {
    Object.assign(youtube.profile, { adSeconds: 500, adLayout });
    const [{ id }, tv] = [await youtube.addVideo(), await samsungSession()];
    const answer = await askPlayer(tv, id);
    const url = `${await addressOf(tv, lastFormat(answer))}&range=0-9`;
    expect(JSON.stringify(answer)).toContain(mark);
    expect(await statusOf(url)).toBe(403);
    vi.setSystemTime(Date.now() + 500_000);
    expect(await statusOf(url)).toBe(200);
  });
});

describe('rule 16: ranges and faults', () => {
  test('throttles all but bounded ranges, and takes one form of range at a time', async () => {
    const { url } = await offer('VISIONOS');
    youtube.reset();
    for (const range of ['', '&range=0-', '&range=0-20000000', '&range=0-9']) await statusOf(url + range);
    expect(youtube.requests.map(({ throttled }) => throttled)).toEqual([true, true, true, false]);
    expect(await statusOf(url, { headers: { range: 'bytes=0-9' } })).toBe(206);
    expect(await statusOf(`${url}&range=0-9`, { headers: { range: 'bytes=0-9' } })).toBe(400);
  });

  test.each([
    ['429', [429, 200]],
    ['500', [500, 200]],
    ['redirect', [200, 200]],
    ['redirect-away', [404, 200]],
    ['revoke', [403, 403]],
    ['expire', [403, 403]],
  ] as const)('injects %s', async (fault, statuses) => {
    const { url } = await offer('VISIONOS');
    youtube.inject({ fault });
    expect([await probe(url), await probe(url)]).toEqual(statuses);
    expect(youtube.violations).toHaveLength(fault === 'redirect-away' ? 1 : 0);
  });

  test('breaks a body at a chosen byte', async () => {
    const { url } = await offer('VISIONOS');
    youtube.inject({ fault: 'reset', atByte: 5000 });
    await expect(download(url)).rejects.toThrow();
    youtube.inject({ fault: 'stall', atByte: 5000 });
    const stalled = bytesOf(await get(`${url}&range=0-9999`));
    youtube.setOffline(true);
    await expect(stalled).rejects.toThrow();
    await expect(download(url)).rejects.toThrow();
    youtube.setOffline(false);
    youtube.inject({ fault: 'short-body', atByte: 5000, times: Infinity });
    expect([(await download(url)).length, (await download(url)).length]).toEqual([5000, 5000]);
  });

  test('can change the file under a download', async () => {
    const { video, yt, url, format } = await offer('VISIONOS', { seconds: 6 });
    youtube.inject({ fault: 'changed', atByte: 5000 });
    await expect(download(url)).rejects.toThrow();
    expect(await statusOf(`${url}&range=5000-5009`)).toBe(403);
    const { lastModified, contentLength } = lastFormat(await askPlayer(yt, video.id, 'VISIONOS'));
    expect(lastModified).not.toBe(format.lastModified);
    expect(contentLength).not.toBe(format.contentLength);
  });
});

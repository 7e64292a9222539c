import { UMPPartId as Part, VideoPlaybackAbrRequest } from 'googlevideo/protos';
import { SabrStream } from 'googlevideo/sabr-stream';
import { buildSabrFormat, Logger, LogLevel } from 'googlevideo/utils';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { isMediaPart, readParts, SegmentReader } from '../../shared/ump';
import type { VideoOptions } from './index';
import { bytesOf, get, session, useStandIn, youtube } from './testing/client';
import { addressOf, askPlayer, lastFormat } from './testing/playback';

useStandIn();
Logger.getInstance().setLogLevels(LogLevel.NONE);
afterEach(() => vi.useRealTimers());

const FROM_SITE = { origin: 'https://www.youtube.com', referer: 'https://www.youtube.com/' };

interface Attempt {
  video?: VideoOptions;
  itag?: number;
  config?: object;
  tamper?: (body: VideoPlaybackAbrRequest) => void;
  headers?: object;
  afterResponse?: () => void;
}

/** Downloads with googlevideo, and notes the part types of each response. */
async function stream({ video, itag, config, tamper, headers = FROM_SITE, afterResponse }: Attempt = {}) {
  const [{ id }, yt] = [await youtube.addVideo(video), await session()];
  const answer = await askPlayer(yt, id);
  const responses: number[][] = [];
  const segments = [];
  const watched: typeof fetch = async (url, init) => {
    if (responses.length >= 12) throw new Error('no progress');
    const body = VideoPlaybackAbrRequest.decode(init?.body as Uint8Array);
    tamper?.(body);
    const response = await get(url, {
      ...init,
      headers,
      body: Buffer.from(VideoPlaybackAbrRequest.encode(body).finish()),
    });
    const bytes = await bytesOf(response);
    const types: number[] = [];
    const reader = new SegmentReader();
    for await (const part of readParts([bytes])) {
      types.push(part.type);
      const segment = isMediaPart(part) && reader.add(part);
      if (segment) segments.push(segment);
    }
    responses.push(types);
    afterResponse?.();
    return new Response(new Uint8Array(bytes), response);
  };
  const sabr = new SabrStream({
    videoId: id,
    fetchFunction: watched,
    serverAbrStreamingUrl: await addressOf(yt, { url: answer.streamingData.serverAbrStreamingUrl }),
    ...answer.playerConfig.mediaCommonConfig.mediaUstreamerRequestConfig,
    poToken: youtube.mintToken(id),
    clientInfo: { clientName: 1, clientVersion: yt.session.client_version },
    formats: answer.streamingData.adaptiveFormats.map((format) => buildSabrFormat(format)),
    ...config,
  });
  const audioFormat = buildSabrFormat(lastFormat(answer, itag));
  const { audioStream } = sabr.start({ audioFormat, enabledTrackTypes: 1, maxRetries: 0 });
  const outcome = await bytesOf(new Response(audioStream)).catch((error) => String(error));
  const plain = async () =>
    bytesOf(await get(`${lastFormat(await askPlayer(yt, id, 'VISIONOS')).url}&range=0-9999999`));
  return { outcome, responses, segments, complete: typeof outcome !== 'string' && outcome.equals(await plain()) };
}

describe('rule 17: requests', () => {
  test.each([{}, { decoys: true, seconds: 6 }])('that are right get the bytes of the plain file', async (video) => {
    expect((await stream({ video })).complete).toBe(true);
    expect(youtube.violations).toEqual([]);
  });

  test.each<[string, Attempt, string]>([
    ['config', { config: { videoPlaybackUstreamerConfig: 'AAAA' } }, 'malformed_config'],
    ['client', { config: { clientInfo: { clientName: 67, clientVersion: '1' } } }, '400'],
    ['token', { config: { poToken: 'AAAA' } }, 'no progress'],
    ['missing token', { config: { poToken: undefined } }, 'attestation rejected'],
    ['content type', { headers: { ...FROM_SITE, 'content-type': 'application/x-protobuf' } }, '400'],
    ['missing site', { headers: {} }, '400'],
    ['ranges', { tamper: (body) => Object.assign(body.bufferedRanges[0] ?? {}, { startSegmentIndex: 2 }) }, '400'],
    [
      'cookie’s unknown field',
      { tamper: ({ streamerContext: each }) => (each.playbackCookie &&= each.playbackCookie.slice(0, -2)) },
      '400',
    ],
    ['cookie', { tamper: (body) => delete body.streamerContext?.playbackCookie }, '400'],
    [
      'xtags',
      { video: { decoys: true, seconds: 6 }, tamper: (body) => delete body.selectedAudioFormatIds[0]?.xtags },
      '400',
    ],
  ])('are refused for their %s', async (_, attempt, error) => {
    expect((await stream(attempt)).outcome).toContain(error);
  });

  test('need no token for a clip that ends before the wall', async () => {
    expect((await stream({ video: { seconds: 6 }, config: { poToken: undefined } })).complete).toBe(true);
  });

  test('are refused for an n that was not deciphered', async () => {
    const { streamingData } = await askPlayer(await session(), (await youtube.addVideo()).id);
    expect(
      (await stream({ config: { serverAbrStreamingUrl: streamingData.serverAbrStreamingUrl } })).outcome,
    ).toContain('403');
  });

  test('get no media until the ad is over and its context is echoed', async () => {
    // The clock stands still, and moves only between responses.
    vi.setSystemTime(Date.now());
    youtube.profile.adSeconds = 0.1;
    const afterResponse = () => vi.setSystemTime(Date.now() + 60);
    const { complete, responses } = await stream({ afterResponse });
    expect([complete, responses.findIndex((types) => types.includes(Part.MEDIA))]).toEqual([true, 2]);
    const silent = await stream({ afterResponse, tamper: (body) => body.streamerContext?.sabrContexts.splice(0) });
    expect(silent.responses.flat()).not.toContain(Part.MEDIA);
  });
});

test('the stream of a page serves a download only on the page route', async () => {
  const { id, url } = await youtube.addVideo();
  const page = await (await get(url, { headers: { 'sec-fetch-site': 'none' } })).text();
  const { streamingData, playerConfig } = JSON.parse(
    /ytInitialPlayerResponse = (.*?);<\/script>/.exec(page)?.[1] ?? '',
  );
  const config = {
    serverAbrStreamingUrl: await addressOf(await session(), { url: streamingData.serverAbrStreamingUrl }),
    ...playerConfig.mediaCommonConfig.mediaUstreamerRequestConfig,
  };
  youtube.only('page');
  youtube.profile.player = 'ok';
  youtube.profile.clients.VISIONOS = 'ok';
  expect((await stream({ video: { id }, config })).complete).toBe(true);
  youtube.only('web-sabr');
  expect((await stream({ video: { id }, config })).outcome).toContain('403');
});

describe('rule 18: responses', () => {
  test('hold few segments, and a part of unknown type', async () => {
    const { responses } = await stream();
    expect(responses.map((types) => types.filter((type) => type === Part.MEDIA_END).length)).toEqual([4, 3, 3, 2]);
    expect(responses[0]).toContain(199);
  });

  test.each(['redirect', 'spin'] as const)('survive one %s', async (fault) => {
    youtube.injectSabr({ fault, atSegment: 3 });
    const { complete, responses } = await stream();
    expect([complete, responses[1]?.includes(Part.MEDIA)]).toEqual([true, false]);
  });

  test.each([
    ['error', 'SABR Error'],
    ['reload', /reload/i],
    ['spin', 'no progress'],
    ['redirect-away', '404'],
    ['reset', 'terminated'],
  ] as const)('spring the %s trap', async (fault, error) => {
    youtube.injectSabr({ fault, atSegment: 5, times: fault === 'spin' ? Infinity : 1 });
    expect((await stream()).outcome).toMatch(error);
  });

  test.each(['pending', 'refused'] as const)('that say %s hold a status and no media', async (fault) => {
    youtube.injectSabr({ fault, atSegment: 4 });
    expect((await stream()).responses[1]).toEqual([Part.STREAM_PROTECTION_STATUS]);
  });

  test('leave googlevideo with a hole after a short segment', async () => {
    youtube.injectSabr({ fault: 'short-segment', atSegment: 5 });
    expect(await stream()).toMatchObject({ outcome: expect.any(Buffer), complete: false });
  });

  test('repeat the format’s metadata when told to', async () => {
    youtube.injectSabr({ fault: 'repeat-init', atSegment: 4 });
    const { responses } = await stream();
    expect(responses.filter((types) => types.includes(Part.FORMAT_INITIALIZATION_METADATA)).length).toBe(2);
  });

  test.each([
    [251, '1f43b675', 0],
    [140, Buffer.from('moof').toString('hex'), 4],
  ])('of itag %i are whole clusters, with their zeros written out', async (itag, mark, at) => {
    const { segments } = await stream({ itag });
    expect(segments[0].header).toMatchObject({ headerId: 0, segmentNum: 0, segmentByteRangeStart: '0', startMs: '0' });
    const marks = segments.slice(1).map(({ bytes }) => Buffer.concat(bytes).toString('hex', at, at + 4));
    expect([marks.length >= 10, new Set(marks)]).toEqual([true, new Set([mark])]);
  });

  test('stall until the connection is dropped', async () => {
    youtube.injectSabr({ fault: 'stall' });
    const attempt = stream();
    await expect.poll(() => youtube.requests.find(({ kind }) => kind === 'sabr')?.status).toBe(200);
    youtube.setOffline(true);
    expect((await attempt).outcome).toMatch(/terminated|fetch failed/);
  });
});

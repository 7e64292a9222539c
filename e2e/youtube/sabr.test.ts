import { UMPPartId as Part, VideoPlaybackAbrRequest } from 'googlevideo/protos';
import { SabrStream } from 'googlevideo/sabr-stream';
import { CompositeBuffer, UmpReader } from 'googlevideo/ump';
import { buildSabrFormat, Logger, LogLevel } from 'googlevideo/utils';
import { afterEach, describe, expect, test, vi } from 'vitest';
import type { VideoOptions } from './index';
import { bytesOf, get, session, useStandIn, youtube } from './testing/client';
import { addressOf, askPlayer, lastFormat } from './testing/playback';

useStandIn();
Logger.getInstance().setLogLevels(LogLevel.NONE);
afterEach(() => vi.useRealTimers());

interface Attempt {
  video?: VideoOptions;
  config?: object;
  tamper?: (body: VideoPlaybackAbrRequest) => void;
  afterResponse?: () => void;
}

/** Downloads with googlevideo, and notes the part types of each response. */
async function stream({ video, config, tamper, afterResponse }: Attempt = {}) {
  const [{ id }, yt] = [await youtube.addVideo(video), await session()];
  const answer = await askPlayer(yt, id);
  const responses: number[][] = [];
  const watched: typeof fetch = async (url, init) => {
    if (responses.length >= 12) throw new Error('no progress');
    const body = VideoPlaybackAbrRequest.decode(init?.body as Uint8Array);
    tamper?.(body);
    const response = await get(url, { ...init, body: Buffer.from(VideoPlaybackAbrRequest.encode(body).finish()) });
    const bytes = await bytesOf(response);
    const types: number[] = [];
    new UmpReader(new CompositeBuffer([bytes])).read(({ type }) => void types.push(type));
    responses.push(types);
    afterResponse?.();
    return new Response(new Uint8Array(bytes), response);
  };
  const sabr = new SabrStream({
    fetch: watched,
    serverAbrStreamingUrl: await addressOf(yt, { url: answer.streamingData.serverAbrStreamingUrl }),
    ...answer.playerConfig.mediaCommonConfig.mediaUstreamerRequestConfig,
    poToken: youtube.mintToken(id),
    clientInfo: { clientName: 1, clientVersion: yt.session.client_version },
    formats: answer.streamingData.adaptiveFormats.map((format) => buildSabrFormat(format)),
    ...config,
  });
  const audioFormat = buildSabrFormat(lastFormat(answer));
  const { audioStream } = await sabr.start({ audioFormat, enabledTrackTypes: 1, maxRetries: 0 });
  const outcome = await bytesOf(new Response(audioStream)).catch((error) => String(error));
  const plain = async () =>
    bytesOf(await get(`${lastFormat(await askPlayer(yt, id, 'VISIONOS')).url}&range=0-9999999`));
  return { outcome, responses, complete: typeof outcome !== 'string' && outcome.equals(await plain()) };
}

describe('rule 17: requests', () => {
  test.each([{}, { decoys: true, seconds: 6 }])('that are right get the bytes of the plain file', async (video) => {
    expect((await stream({ video })).complete).toBe(true);
    expect(youtube.violations).toEqual([]);
  });

  test.each<[string, Attempt, string]>([
    ['config', { config: { videoPlaybackUstreamerConfig: 'AAAA' } }, 'malformed_config'],
    ['client', { config: { clientInfo: { clientName: 67, clientVersion: '1' } } }, '400'],
    ['token', { config: { poToken: 'AAAA' } }, 'No media parts'],
    ['missing token', { config: { poToken: undefined } }, 'attestation required'],
    ['cookie', { tamper: (body) => delete body.streamerContext?.playbackCookie }, '400'],
    [
      'xtags',
      { video: { decoys: true, seconds: 6 }, tamper: (body) => delete body.preferredAudioFormatIds[0]?.xtags },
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
    expect(responses.map((types) => types.filter((type) => type === Part.MEDIA_END).length)).toEqual([4, 3, 3, 1, 0]);
    expect(responses[0]).toContain(199);
  });

  test.each(['redirect', 'spin'] as const)('survive one %s', async (fault) => {
    youtube.injectSabr({ fault, atSegment: 3 });
    const { complete, responses } = await stream();
    expect([complete, responses[1]?.includes(Part.MEDIA)]).toEqual([true, false]);
  });

  test.each([
    ['error', 'SABR Error'],
    ['reload', 'reload requested'],
    ['pending', 'No media parts'],
    ['refused', 'attestation required'],
    ['spin', 'no progress'],
    ['redirect-away', '404'],
    ['reset', 'terminated'],
    ['short-segment', /no progress|Missing segments/],
    ['repeat-init', /no progress|Missing segments/],
  ] as const)('spring the %s trap', async (fault, error) => {
    youtube.injectSabr({ fault, atSegment: 5, times: fault === 'spin' ? Infinity : 1 });
    expect((await stream()).outcome).toMatch(error);
  });

  test('stall until the connection is dropped', async () => {
    youtube.injectSabr({ fault: 'stall' });
    const attempt = stream();
    await expect.poll(() => youtube.requests.find(({ kind }) => kind === 'sabr')?.status).toBe(200);
    youtube.setOffline(true);
    expect((await attempt).outcome).toMatch(/terminated|fetch failed/);
  });
});

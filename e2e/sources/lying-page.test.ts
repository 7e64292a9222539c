import { readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { home, minting, shortVideo, signedIn, startHost, useOpus, youtube } from '../rig/fixtures';
import { formatsOf } from '../youtube/files/formats';

/** The bytes come from a web page. Here the test plays that page, and the host must not be taken in. */

beforeEach(() => {
  youtube.retireOurClients();
  useOpus();
});

async function pageThat(lie = (_page) => undefined, answers = minting(), options = {}) {
  const video = await shortVideo(options);
  const bytes = readFileSync((await formatsOf(video)).find(({ itag }) => itag === 251).file);
  const format = {
    itag: 251,
    mimeType: 'audio/webm; codecs="opus"',
    contentLength: bytes.length,
    approxDurationMs: 3000,
  };
  const page = {
    details: { videoId: video.id, title: 'Song', lengthSeconds: 3 },
    format,
    bytes,
    isSignedIn: false,
    streamingData: {},
  };
  lie(page);
  const streamingData = { adaptiveFormats: [format], ...page.streamingData };
  const playerResponse = { playabilityStatus: { status: 'OK' }, videoDetails: page.details, streamingData };
  const flags = { isWaiting: false, isFetching: false, isProtected: false, fetched: [] };
  const host = startHost({
    ...answers,
    'open-capture': () => ({ playerResponse, isSignedIn: page.isSignedIn }),
    'read-capture': () => ({ ...flags, base64: page.bytes.toString('base64') }),
    'close-capture': () => ({}),
  });
  return { host, video };
}

test('an honest page is believed', async () => {
  const { host, video } = await pageThat();
  expect((await host.save(video.url)).state).toBe('saved');
});

test.each([
  ['another video', (page) => (page.details.videoId = 'OtherVideo0'), 'youtube.changed', false],
  ['a length that no song has', (page) => (page.format.contentLength = 1e10), 'download.failed', false],
  ['no length', (page) => (page.format.contentLength = undefined), 'download.failed', false],
  ['a licence', (page) => (page.streamingData.licenseInfos = [{}]), 'video.drm', false],
  ['a protected format', (page) => (page.format.drmFamilies = ['WIDEVINE']), 'video.drm', false],
  ['more bytes than it stated', (page) => (page.format.contentLength -= 1), 'download.failed', true],
  ['bytes that are not audio', (page) => page.bytes.fill(7), 'download.failed', true],
  ['a short sound for a long video', (page) => (page.format.approxDurationMs = 60_000), 'download.failed', true],
])('a page that gives %s gets no file', async (_, lie, code, isRead) => {
  const { host, video } = await pageThat(lie);
  expect((await host.save(video.url)).problem?.code).toBe(code);
  expect([home.files(), host.questions.includes('read-capture')]).toEqual([[], isRead]);
  expect(host.questions).toContain('close-capture');
});

test('a list takes nothing from a tab that turns out to be signed in', async () => {
  const { host, video } = await pageThat((page) => (page.isSignedIn = true));
  const { runId } = await host.get('save', { link: youtube.addPlaylist({ title: 'One', videos: [video] }).url });
  expect((await host.finished(runId)).problem?.code).toBe('tab.signed-in');
  expect(host.questions).not.toContain('read-capture');
});

test('with the account allowed, a list uses a signed-in tab, also for a video behind a gate', async () => {
  youtube.profile.clients.VISIONOS = 'ok';
  const { host, video } = await pageThat((page) => (page.isSignedIn = true), signedIn(), { availability: 'age' });
  const { runId } = await host.get('save', { link: youtube.addPlaylist({ title: 'One', videos: [video] }).url });
  expect(await host.finished(runId)).toMatchObject({ saved: 1 });
});

import { expect, test } from 'vitest';
import { Capture } from './capture';
import { TabRefusals } from './refusals';

const NOTHING = { base64: '', isWaiting: false, isFetching: false, isProtected: false, fetched: [] };
const SONG = { base64: Buffer.from('song').toString('base64') };

/** Reads four bytes from a page whose every reply takes a second. */
async function read(replyAt: (second: number, reloads: number) => object) {
  const seen = { second: 0, reloadsAt: [], budget: 0 };
  const browser = async (_, { wish }) => {
    if (wish.reload) seen.reloadsAt.push(seen.second);
    return { ...NOTHING, ...replyAt(++seen.second, seen.reloadsAt.length) };
  };
  const { signal } = new AbortController();
  const context = { signal, onProgress: () => undefined, beforePlayerRequest: async () => void seen.budget++ };
  const capture = new Capture(browser, context, { now: () => seen.second * 1000 });
  const reading = capture.bytes({ itag: 251, contentLength: 4 }, signal).next();
  return {
    outcome: await reading.then(
      ({ value }) => String(value),
      ({ code }) => code,
    ),
    ...seen,
  };
}

test('an idle player loads the video again, within the budget, and is given up after two such tries', async () => {
  expect(await read((_, reloads) => (reloads ? SONG : {}))).toEqual({
    outcome: 'song',
    second: 6,
    reloadsAt: [5],
    budget: 1,
  });
  expect(await read(() => ({}))).toEqual({ outcome: 'download.failed', second: 25, reloadsAt: [5, 13], budget: 2 });
});

test('an ad is sat out without a reload, for up to ten minutes', async () => {
  expect(await read((second) => (second > 300 ? SONG : { isWaiting: true }))).toMatchObject({
    outcome: 'song',
    reloadsAt: [],
  });
  expect(await read(() => ({ isWaiting: true }))).toMatchObject({ outcome: 'download.failed', second: 601 });
});

test('a slow answer is waited for, but a page that always says so is given up', async () => {
  expect(await read((second) => (second > 40 ? SONG : { isFetching: true }))).toMatchObject({
    outcome: 'song',
    reloadsAt: [],
  });
  expect(await read(() => ({ isFetching: true }))).toMatchObject({ outcome: 'download.failed', second: 180 });
});

test('bytes that come with word of copy protection are refused', async () => {
  expect((await read(() => ({ ...SONG, isProtected: true }))).outcome).toBe('video.drm');
});

test('three videos in a row that the tab is refused in unknown words are taken for a rate limit', () => {
  const refusals = new TabRefusals();
  const codeOf = (videoId: string) => {
    const playabilityStatus =
      videoId === '+' ? { status: 'OK' } : { status: 'ERROR', reason: 'Später erneut versuchen' };
    try {
      refusals.assertPlayable({ playabilityStatus, videoDetails: { videoId } }, videoId);
      return '+';
    } catch ({ code }) {
      return code === 'youtube.rate-limited' ? '!' : '?';
    }
  };
  expect([...'aab+cde'].map(codeOf).join('')).toBe('???+??!');
});

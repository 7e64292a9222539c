import { expect, test } from 'vitest';
import { assertPlayable } from './playability';

test.each([
  ['This content isn’t available, try again later.', true],
  ['An error occurred. Please try again later.', false],
])('"%s" is a rate limit: %s', (reason, isLimit) => {
  const refuse = () => assertPlayable({ playabilityStatus: { status: 'UNPLAYABLE', reason } }, 'aaaaaaaaaaa');
  expect(refuse).toThrow(expect.toSatisfy((error) => (error.code === 'youtube.rate-limited') === isLimit));
});

const codeFor = (reason, status = 'ERROR') => {
  try {
    assertPlayable({ playabilityStatus: { status, reason } }, 'aaaaaaaaaaa');
  } catch (error) {
    return error.code;
  }
};

test.each([
  'YouTube is no longer supported in this application or device.',
  'The following content is not available on this app. Watch on the latest version of YouTube.',
  'This version of YouTube is no longer available. Update it to keep watching this video.',
  'Video unavailable. Support for your browser has been removed.',
  'This video is unavailable. Error code: 152 - 18',
  'Video unavailable. Playback on other websites has been disabled by the video owner',
  'This private API has closed',
  'Get Premium to keep listening',
  'Please sign in',
  'Vídeo no disponible',
  '',
])('"%s" is not held against the video', (reason) => {
  expect(codeFor(reason)).toBe('youtube.changed');
});

test.each([
  ['Video unavailable', 'video.unavailable'],
  ['This video has been removed by the uploader', 'video.unavailable'],
  ['This video is no longer available due to a copyright claim by App Records', 'video.unavailable'],
  ['It contains content from Kite, who has blocked it on copyright grounds', 'video.unavailable'],
  ['It contains content from Kite, who has blocked it in your country on copyright grounds', 'video.region'],
  ['This video is only available to Music Premium members', 'video.paid'],
  ['This video requires payment to watch.', 'video.paid'],
  ['This video is private', 'video.private'],
])('"%s" is %s', (reason, code) => {
  expect(codeFor(reason)).toBe(code);
});

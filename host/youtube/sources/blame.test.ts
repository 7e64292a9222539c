import { expect, test } from 'vitest';
import { TunekeepError } from '../../../shared/errors';
import { Blocked } from '../../system/blocked';
import { FinalRefusal, NotShown, Withheld } from '../context';
import { blame, isWorthAsking } from './blame';

const plain = (code) => new TunekeepError(code);
const DEAD = plain('youtube.changed');
const failuresOf = (errors) => Object.entries(errors).map(([source, error]) => ({ source, error }));

test.each([
  [
    'a deleted video, though yt-dlp is bot-checked',
    { routes: plain('video.unavailable'), 'yt-dlp': plain('youtube.bot-check') },
    'video.unavailable',
  ],
  [
    'a deleted video, though the tab needs a yes',
    { routes: plain('video.unavailable'), tab: plain('tab.signed-in') },
    'video.unavailable',
  ],
  [
    'a video that is there but withheld from us',
    { routes: new Withheld(), tab: plain('tab.signed-in') },
    'tab.signed-in',
  ],
  [
    'a video that a backup began to fetch',
    { routes: plain('video.unavailable'), tab: plain('download.failed') },
    'download.failed',
  ],
  [
    'a deleted video and a tab that shows no page',
    { routes: plain('video.unavailable'), tab: new NotShown('') },
    'video.unavailable',
  ],
  ['dead clients and a tab that shows no page', { routes: DEAD, tab: new NotShown('') }, 'download.failed'],
  [
    'dead clients and a limited tab',
    { routes: DEAD, tab: plain('youtube.rate-limited') },
    'youtube.rate-limited, pausing',
  ],
  [
    'a limited tab that leads',
    { tab: plain('youtube.rate-limited'), routes: plain('download.failed') },
    'youtube.rate-limited, pausing',
  ],
  [
    'one bad download and a limited yt-dlp',
    { routes: plain('download.failed'), 'yt-dlp': plain('youtube.rate-limited') },
    'download.failed',
  ],
  [
    'dead clients and a yt-dlp that finds nothing',
    { routes: DEAD, 'yt-dlp': plain('video.unavailable') },
    'youtube.changed',
  ],
  ['the same from a yt-dlp that leads', { 'yt-dlp': plain('video.unavailable'), routes: DEAD }, 'video.unavailable'],
  ['no connection', { routes: new Blocked('network.offline'), tab: new NotShown('') }, 'network.offline, pausing'],
  ['a gate and then copy protection', { routes: plain('video.age'), tab: new FinalRefusal('video.drm') }, 'video.drm'],
])('%s', (_, errors, expected) => {
  const error = blame(failuresOf(errors));
  expect(error.code + (error instanceof Blocked ? ', pausing' : '')).toBe(expected);
});

test.each([
  [DEAD, [true, true]],
  [new Blocked('youtube.bot-check'), [true, true]],
  [plain('video.age'), ['if-signed-in', false]],
  [new Blocked('youtube.rate-limited'), ['if-signed-in', false]],
  [new FinalRefusal('video.live'), [false, false]],
])('after %s, the tab and yt-dlp are worth asking: %j', (routes, expected) => {
  expect(['tab', 'yt-dlp'].map((source) => isWorthAsking(source, failuresOf({ routes })))).toEqual(expected);
});

import { expect, test } from 'vitest';
import { chooseAmong } from './streams';

const aac = (itag: number, kbps: number) => ({ itag, mimeType: 'audio/mp4; codecs="mp4a.40.2"', bitrate: kbps * 1000 });
const opus = (itag: number, kbps: number) => ({ itag, mimeType: 'audio/webm; codecs="opus"', bitrate: kbps * 1000 });

test.each([
  ['Premium’s AAC beats ordinary Opus', [opus(251, 150), aac(141, 256)], 141],
  ['also where simple music needs few bits', [opus(251, 150), aac(141, 140)], 141],
  ['and under an itag that we do not know', [opus(251, 150), aac(999, 256)], 999],
  ['Premium’s Opus beats its AAC', [aac(141, 256), opus(774, 230)], 774],
  ['ordinary AAC beats low-quality Opus', [opus(250, 70), aac(140, 128)], 140],
])('%s', (_, offered, itag) => {
  expect(chooseAmong(offered, 200, {}).itag).toBe(itag);
  expect(chooseAmong(offered.toReversed(), 200, {}).itag).toBe(itag);
});

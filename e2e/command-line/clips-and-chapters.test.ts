import { expect, test } from 'vitest';
import { home, requestsOf, shortVideo, youtube } from '../rig/fixtures';
import { decode, heard, probe } from '../rig/listen';

const steps = {
  seconds: 30,
  toneSteps: [
    { start: 10, tone: 660 },
    { start: 20, tone: 880 },
  ],
};
const chapters = [
  { title: '1. Ebb', start: 0 },
  { title: '2. Flow', start: 10 },
  { title: '3. Slack', start: 20 },
];

test('a clip and the full track can both be in the library', async () => {
  const video = await youtube.addVideo({ ...steps, title: 'Stand-in Band - Tides' });
  const clip = await home.save(video.url, '--from', '0:12', '--to', '18');
  expect(heard(clip.path)).toEqual({ seconds: 6, tone: 660 });
  expect(decode(clip.path)).toHaveLength(6 * 44100);
  expect((await home.save(video.url)).status).toBe('saved');
  expect((await home.save(video.url, '--from', '12', '--to', '0:00:18')).status).toBe('skipped');
  expect(home.files()).toEqual([
    'Stand-in Band/Stand-in Band - Tides (0.12–0.18).mp3',
    'Stand-in Band/Stand-in Band - Tides.mp3',
  ]);
  expect((await home.save(video.url, '--from', '1:02:03')).error?.code).toBe('clip.invalid');
});

test('chapters become an album from one download, without a gap', async () => {
  const video = await youtube.addVideo({ ...steps, chapters, title: 'Stand-in Band - Tides (Full Album)' });
  const { lines } = await home.json('save', video.url, '--split-chapters');
  expect(requestsOf('media')).toHaveLength(1);
  expect(lines.map(({ path }) => probe(path))).toMatchObject(
    ['Ebb', 'Flow', 'Slack'].map((title, at) => ({
      cover: { codec: 'mjpeg' },
      tags: { title, track: `${at + 1}/3`, album: 'Tides', artist: 'Stand-in Band' },
    })),
  );
  expect(lines.map(({ path }) => heard(path).tone)).toEqual([440, 660, 880]);

  const whole = await home.save(video.url);
  expect(lines.reduce((sum, { path }) => sum + decode(path).length, 0)).toBe(decode(whole.path).length);
  expect(probe(whole.path).chapters).toEqual(chapters);
  expect((await home.json('save', video.url, '--split-chapters')).lines.map(({ status }) => status)).toEqual([
    'skipped',
    'skipped',
    'skipped',
  ]);
});

test('without markers, the description gives the chapters and their artists', async () => {
  const description = 'Tracklist:\n00:00 First Act - Ebb\n[0:10] Second Act - Flow\nThird Act - Slack 0:20\n\nThanks!';
  const { lines } = await home.json(
    'save',
    (await youtube.addVideo({ ...steps, description, title: 'Harbour Mix' })).url,
    '--split-chapters',
  );
  expect(lines.map(({ artist, title, album }) => [artist, title, album])).toEqual([
    ['First Act', 'Ebb', 'Harbour Mix'],
    ['Second Act', 'Flow', 'Harbour Mix'],
    ['Third Act', 'Slack', 'Harbour Mix'],
  ]);
});

test('a video without chapters is saved whole, and says so', async () => {
  expect(await home.save((await shortVideo()).url, '--split-chapters')).toMatchObject({
    status: 'saved',
    warnings: [expect.stringContaining('no chapters')],
  });
});

import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, test } from 'vitest';
import { Lock } from '../../host/system/lock';
import { home, shortVideo, useQuickFfmpeg, youtube } from '../rig/fixtures';
import { heard } from '../rig/listen';

beforeEach(useQuickFfmpeg);

test.each([
  ['trimmed', { seconds: 3 }],
  ['given other audio of the same length', { tone: 880 }],
])('a video that was %s does not replace its file', async (_, change) => {
  const video = await shortVideo({ kbps: 130, seconds: 10 });
  const { path } = await home.save(video.url);
  const before = readFileSync(path);
  await shortVideo({ ...video, kbps: 230, ...change });
  expect(await home.save(video.url)).toMatchObject({
    status: 'skipped',
    warnings: [expect.stringContaining('changed')],
  });
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a chapter that is inserted puts no other song into an old file', async () => {
  const album = (kbps: number, ...songs: [string, number][]) => ({
    title: 'Stand-in Band - Tides (Full Album)',
    kbps,
    seconds: songs.length * 10,
    chapters: songs.map(([title], at) => ({ title, start: at * 10 })),
    toneSteps: songs.map(([, tone], at) => ({ tone, start: at * 10 })),
  });
  const { id } = await youtube.addVideo(album(130, ['Ebb', 440], ['Flow', 660], ['Slack', 880]));
  await home.run('save', id, '--split-chapters');
  await youtube.addVideo({ id, ...album(230, ['Ebb', 440], ['Flow', 660], ['Surge', 1100], ['Slack', 880]) });
  expect((await home.run('save', id, '--split-chapters')).status).toBe(0);
  expect(home.songs().map((name) => [name.replace(/.* - /, ''), heard(home.path('Music', name)).tone])).toEqual([
    ['Ebb.mp3', 440],
    ['Flow.mp3', 660],
    ['Slack.mp3', 880],
    ['Surge.mp3', 1100],
  ]);
});

test('a tag edit that keeps the file’s size and time is seen', async () => {
  const video = await shortVideo({ title: 'Stand-in Band - Ebb' });
  const { path } = await home.save(video.url);
  utimesSync(path, 1000, 1000);
  await home.save(video.url);
  writeFileSync(path, readFileSync(path, 'latin1').replace('Ebb', 'Ebt'), 'latin1');
  utimesSync(path, 1000, 1000);
  expect([statSync(path).mtimeMs, (await home.save(video.url)).title]).toEqual([1_000_000, 'Ebt']);
});

test('a save waits for the commit lock, and then sees what its holder has filed', async () => {
  const lock = await Lock.take(home.write('Music/.tunekeep/commit', ''));
  const video = await shortVideo({ title: 'Ebb', thumbnail: 'none' });
  const saving = home.save(video.url);
  const isTagged = (name: string) =>
    name.endsWith('/0.part') && readFileSync(home.path('Music', name)).includes(video.id);
  await expect.poll(() => home.files().some(isTagged)).toBe(true);
  // Only a save that ignores the lock can end within this time.
  await Promise.race([saving, sleep(2000)]);
  const theirs = home.write('Music/Stand-in Band/Stand-in Band - Ebb.mp3', 'another song');
  lock.release();
  expect([(await saving).path, readFileSync(theirs, 'utf8')]).toEqual([
    theirs.replace('.mp3', ` [${video.id}].mp3`),
    'another song',
  ]);
});

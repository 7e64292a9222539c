import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { home, shortVideos, startHost, useQuickFfmpeg, youtube } from '../rig/fixtures';

const entriesOf = (name: string) =>
  readFileSync(home.path(`Music/${name}.m3u8`), 'utf8')
    .split('\n')
    .filter((line) => line && !line.startsWith('#'));
const track = (number: number) => `Stand-in Band/Stand-in Band - Track ${number}.mp3`;

beforeEach(useQuickFfmpeg);

test('a followed list keeps another tool’s file in its playlist, and a corrected track in its folder', async () => {
  const tags = ['-metadata', 'artist=Stand-in Band', '-metadata', 'title=Track 1'];
  execFileSync('ffmpeg', [
    '-v',
    'error',
    '-y',
    '-f',
    'lavfi',
    '-i',
    'sine=d=3',
    ...tags,
    home.write('Music/old.mp3', ''),
  ]);
  const videos = await shortVideos(2);
  await home.run('follow', youtube.addPlaylist({ title: 'Kept', videos }).url, '--folder', 'Own');
  for (let sync = 0; sync < 2; sync++) {
    await home.run('sync');
    expect(entriesOf('Kept')).toEqual(['old.mp3', `Own/${track(2)}`]);
  }
  const host = startHost();
  const names = { videoId: videos[1].id, artist: 'Stand-in Band', title: 'Track 2', album: 'Tides' };
  await host.get('retag', names);
  expect(home.songs()).toEqual([`Own/${track(2)}`, 'old.mp3']);
  await host.get('retag', { ...names, artist: 'Kite' });
  expect(entriesOf('Kept')).toEqual(['old.mp3', 'Own/Kite/Kite - Track 2.mp3']);
});

test('--items saves those tracks, and a partial list does not replace the playlist file', async () => {
  const videos = await shortVideos(102);
  const list = youtube.addPlaylist({ title: 'Long', videos });
  expect((await home.json('save', list.url, '--items', '102, 2-3')).lines).toHaveLength(3);
  await home.run('save', list.url, '--items', '1');
  expect(entriesOf('Long')).toEqual([1, 2, 3, 102].map(track));
  expect((await home.save(list.url, '--items', '103-')).error?.code).toBe('items.invalid');
  expect((await home.run('save', list.url, '--items', '3-1')).status).toBe(2);

  youtube.addPlaylist({ id: list.id, title: 'Long', videos, failPage: 2, noPanel: true });
  expect((await home.run('save', list.url, '--items', '1')).stderr).toContain('list.incomplete');
  expect(entriesOf('Long')).toHaveLength(4);
});

test('a playlist file that cannot be written is a failure', async () => {
  const list = youtube.addPlaylist({ title: 'Taken', videos: await shortVideos(1) });
  for (const name of ['Taken', `Taken [${list.id}]`]) home.write(`Music/${name}.m3u8/in-the-way`, '');
  expect(await home.json('save', list.url)).toMatchObject({
    status: 1,
    lines: [{ status: 'saved' }, { status: 'failed', error: { message: expect.stringContaining('playlist file') } }],
  });
});

test('a damaged follow file is reported and kept, and stops no other list', async () => {
  const [lost, sound] = (await shortVideos(2)).map((video) =>
    youtube.addPlaylist({ title: video.title, videos: [video] }),
  );
  await home.run('follow', lost.url);
  const file = path.join(home.data, 'follows', readdirSync(path.join(home.data, 'follows'))[0]);
  await home.run('follow', sound.url);
  writeFileSync(file, '{"version":1,');
  expect(await home.json('sync')).toMatchObject({
    status: 1,
    lines: [{ error: { code: 'store.unreadable' } }, { status: 'saved', title: 'Track 2' }],
  });
  const host = startHost();
  await host.get('check-follows', {});
  expect(await host.finished()).toMatchObject({ problem: { code: 'store.unreadable' } });
  const { rows } = await host.get('rows', { list: 'follows', offset: 0, limit: 9 });
  expect(rows).toMatchObject([{ problem: { code: 'store.unreadable' } }, { title: 'Track 2' }]);
  await host.get('unfollow', { link: rows[0].link });
  expect([readFileSync(`${file}.damaged`, 'utf8'), (await home.run('follow')).status]).toEqual(['{"version":1,', 0]);
});

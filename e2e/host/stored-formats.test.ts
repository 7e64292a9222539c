import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { home, requestsOf, shortVideo, shortVideos, startHost, youtube } from '../rig/fixtures';

/** Files as released versions wrote them. Later releases must read these very samples. */

const DATA = '.local/share/tunekeep';

test('version 1 settings open, and keys of a later release survive a change', async () => {
  const file = home.write(
    '.config/tunekeep/settings.json',
    '{"version":1,"quality":"v0","mixLimit":40,"routes":["mweb"],"later":true}',
  );
  expect((await home.json('config', 'paceSeconds', '2')).lines).toEqual([{ paceSeconds: 2 }]);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({
    version: 1,
    quality: 'v0',
    mixLimit: 40,
    routes: ['mweb'],
    later: true,
    paceSeconds: 2,
  });
});

test('a version 1 queue resumes, past a line that a crash cut short; one from a later release is left alone', async () => {
  await shortVideo({ id: 'waiting0001', title: 'Waiting' });
  const journal = [
    '{"version":1,"id":"1-a","createdAt":1,"asksFirst":true,"sources":[{"link":"https://www.youtube.com/playlist?list=PLstored00000","options":{"noPlaylist":false}}]}',
    '{"type":"found","source":0,"title":"Stored","statedCount":2,"items":[{"videoId":"finished001","title":"Finished","seconds":3},{"videoId":"waiting0001","title":"Waiting"}]}',
    '{"type":"listed","source":0,"order":["finished001","waiting0001"]}',
    '{"type":"done","key":"0:finished001","results":[{"videoId":"finished001","status":"failed","error":{"code":"video.region","message":"Blocked."}}]}',
    '{"type":"done","key":"0:waiti',
  ];
  home.write(`${DATA}/queue/1-a.jsonl`, journal.join('\n'));
  const later = home.write(`${DATA}/queue/2-b.jsonl`, '{"version":2}');
  const host = startHost();
  await host.get('warm', {});
  expect(await host.finished('1-a')).toMatchObject({
    title: 'Stored',
    saved: 1,
    failed: 1,
    problem: { code: 'video.region' },
  });
  expect(readFileSync(later, 'utf8')).toBe('{"version":2}');
});

test('a version 1 followed list keeps its rules and what it has dealt with', async () => {
  const videos = await shortVideos(4, (number) => ({
    id: `followed00${number}`,
    title: number === 3 ? 'Live' : `Track ${number}`,
  }));
  const { url } = youtube.addPlaylist({ id: 'PLfollowed0000', title: 'Followed', videos });
  home.write(
    `${DATA}/follows/${createHash('sha256').update(url).digest('hex').slice(0, 16)}.json`,
    `{"version":1,"link":"${url}","givenLink":"${url}","title":"Followed","rules":{"onlyNew":true,"folder":"Own","exclude":["live"]},"done":["followed001"],"before":["followed002"],"pending":[],"newest":[],"checkedAt":1}`,
  );
  expect((await home.json('sync')).lines.map(({ path }) => path)).toEqual([
    home.path('Music/Own/Stand-in Band/Stand-in Band - Track 4.mp3'),
  ]);
});

test('a version 1 tag is known', async () => {
  const video = await shortVideo({ id: 'tagged00001' });
  const tags = [
    'TUNEKEEP_FORMAT=1',
    'TUNEKEEP_VIDEO_ID=tagged00001',
    'TUNEKEEP_SOURCE_ITAG=251',
    'TUNEKEEP_SOURCE_KBPS=131',
  ];
  const path = home.write('Music/old.mp3', '');
  execFileSync('ffmpeg', [
    '-v',
    'error',
    '-y',
    '-f',
    'lavfi',
    '-i',
    'sine=d=1',
    '-id3v2_version',
    '3',
    ...tags.flatMap((tag) => ['-metadata', tag]),
    path,
  ]);
  expect(await home.save(video.url)).toMatchObject({ status: 'skipped', path, source: { itag: 251, kbps: 131 } });
  expect(requestsOf('media')).toEqual([]);
});

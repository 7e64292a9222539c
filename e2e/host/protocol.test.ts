import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { encodeFrame } from '../../host/system/message-frames';
import { home, minting, requestsOf, shortVideo, startHost, youtube } from '../rig/fixtures';
import { probe } from '../rig/listen';

const request = (id: number, name: string, params: unknown, v = 1) =>
  encodeFrame({ v, type: 'request', id, name, params });

test('messages may be split and joined, and bad ones are refused without harm', async () => {
  const host = startHost();
  const frame = request(101, 'hello', {});
  for (const byte of frame.subarray(0, -1)) host.child.stdin.write(Buffer.of(byte));
  const [first, second] = await Promise.all([
    host.exchange(101, Buffer.concat([frame.subarray(-1), request(102, 'hello', {})])),
    host.exchange(102, Buffer.alloc(0)),
  ]);
  expect([first, second]).toMatchObject([{ v: 1, result: { version: expect.any(String) } }, { id: 102 }]);

  const refusals = [
    [request(1, 'run-command', {}), 'request.invalid'],
    [request(1, 'constructor', {}), 'request.invalid'],
    [request(1, 'save', { link: 'aaaaaaaaaaa', options: { ffmpegArguments: ['-y'] } }), 'request.invalid'],
    [request(1, 'save', { link: 'https://example.com/' }), 'link.invalid'],
    [request(1, 'change-settings', { ffmpegPath: '/bin/sh' }), 'settings.invalid'],
    [request(1, 'hello', {}, 2), 'host.outdated'],
    [request(1, 'hello', {}, 0), 'extension.outdated'],
  ] as const;
  for (const [bytes, code] of refusals) expect(await host.exchange(1, bytes)).toMatchObject({ error: { code } });
  expect(await host.exchange(0, Buffer.from('\x03\0\0\0{no'))).toMatchObject({ error: { code: 'request.invalid' } });
  expect((await host.get('status', {})).checks.map(({ state }) => state)).toEqual(['ok', 'ok', 'ok']);
});

test('an impossible length ends the host', async () => {
  const host = startHost();
  host.child.stdin.write('garbage');
  expect((await host.exited)[0]).toBe(1);
});

test('warming up asks nothing of YouTube', async () => {
  const host = startHost();
  await host.get('warm', {});
  await host.get('lookup', { videoId: 'aaaaaaaaaaa' });
  expect(youtube.requests).toEqual([]);
});

test('at the end of input the host stops ffmpeg, tidies up and exits', async () => {
  youtube.profile.bytesPerSecond = 100_000;
  const host = startHost();
  await host.get('save', { link: (await youtube.addVideo({ thumbnail: 'none' })).url });
  await host.until(() => host.jobs.some(({ progress }) => (progress?.fraction ?? 0) > 0.05));
  const children = execFileSync('ps', ['-o', 'pid=,ni=', '--ppid', String(host.child.pid)], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ +/).map(Number));
  expect(children.length).toBeGreaterThan(1);
  expect(children.every(([, niceness = 0]) => niceness >= 10)).toBe(true);
  await host.close();
  expect((await host.exited)[0]).toBe(0);
  const running = () =>
    execFileSync('ps', ['-eo', 'pid=,stat='], { encoding: 'utf8' })
      .split('\n')
      .filter((line) => !line.includes('Z') && children.some(([pid]) => pid === Number.parseInt(line, 10)));
  await expect.poll(running).toEqual([]);
  expect(home.files()).toEqual([]);
});

test('the host exits when idle', async () => {
  const host = startHost();
  await host.get('rows', { list: 'queue', offset: 0, limit: 0 });
  expect((await host.exited)[0]).toBe(0);
});

test('a huge folder listing stays under the message limit', async () => {
  for (let index = 0; index < 2500; index++)
    mkdirSync(home.path('many', `${index}${'é'.repeat(120)}`), { recursive: true });
  expect(await startHost().get('browse-folders', { path: home.path('many/missing/deeper') })).toMatchObject({
    path: home.path('many'),
    truncated: true,
  });
});

test('a correction retags and moves the file, keeping the rest of it', async () => {
  const host = startHost();
  const video = await shortVideo({ title: 'Wrong Band - Wrong Title' });
  await host.save(video.url);
  const { path } = await host.get('retag', {
    videoId: video.id,
    artist: 'Right Band',
    title: 'Right Title',
    album: 'Right Album',
  });
  expect(readdirSync(home.music).sort()).toEqual(['.tunekeep-library', 'Right Band']);
  expect(home.files()).toEqual(['Right Band/Right Band - Right Title.mp3']);
  expect(probe(path)).toMatchObject({
    cover: { codec: 'mjpeg' },
    tags: {
      artist: 'Right Band',
      album_artist: 'Right Band',
      title: 'Right Title',
      album: 'Right Album',
      date: '2019',
    },
  });
  expect((await host.get('lookup', { videoId: video.id })).saved?.path).toBe(path);
  expect((await home.run('verify')).stdout).toContain('1 whole');
});

test('cookies are asked for only when a video or list needs them', async () => {
  const cookie = youtube.accountCookies.map(({ name, value }) => `${name}=${value}`).join('; ');
  const host = startHost({ ...minting(), cookies: () => ({ cookie }) });
  await host.save((await shortVideo()).url);
  expect(host.questions).toEqual([]);
  const videos = await Promise.all(
    (['age', 'private', 'members', 'premium'] as const).map((availability) => shortVideo({ availability })),
  );
  for (const video of videos) expect((await host.save(video.url)).state, video.availability).toBe('saved');
  const list = youtube.addPlaylist({ title: 'Secret', private: true, videos: [await shortVideo()] });
  expect(await host.finished((await host.get('save', { link: list.url })).runId)).toMatchObject({ saved: 1 });
  expect(host.questions.filter((name) => name === 'cookies')).toHaveLength(5);
  expect(new Set(youtube.requests.filter(({ hasCookies }) => hasCookies).map(({ host }) => host))).toEqual(
    new Set(['www.youtube.com']),
  );
  const stored = home
    .files(home.dir)
    .map((name) => readFileSync(home.path(name), 'latin1'))
    .join();
  for (const { value } of youtube.accountCookies) expect(stored).not.toContain(value);
});

test('the page route takes nothing on trust', async () => {
  await home.run('config', 'routes', 'page');
  const video = await shortVideo();
  const playback = (sabrUrl: string, videoId: string) => ({
    playback: {
      sabrUrl,
      clientName: 1,
      clientVersion: '2.20260101',
      playerResponse: {
        playabilityStatus: { status: 'OK' },
        videoDetails: { videoId },
        streamingData: {
          serverAbrStreamingUrl: 'https://r1.googlevideo.com/videoplayback?id=o-ours&sabr=1',
          adaptiveFormats: [
            { itag: 251, mimeType: 'audio/webm' },
            { itag: 160, mimeType: 'video/mp4' },
          ],
        },
      },
    },
  });
  const offers = [
    playback('https://blog.example/videoplayback?id=o-ours&sabr=1', video.id),
    playback('http://r1.googlevideo.com/videoplayback?id=o-ours&sabr=1', video.id),
    playback('https://r1.googlevideo.com/videoplayback?id=o-anAd&sabr=1', video.id),
    playback('https://r1.googlevideo.com/videoplayback?id=o-ours&sabr=1', 'previous000'),
  ];
  const host = startHost({ ...minting(), playback: () => offers.shift() });
  for (let left = 4; left > 0; left--) expect((await host.save(video.url)).state).toBe('failed');
  expect(offers).toEqual([]);
  expect(requestsOf('sabr', 'media', 'page', 'other')).toEqual([]);
});

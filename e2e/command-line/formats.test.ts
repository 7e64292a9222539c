import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, statSync, truncateSync, writeSync } from 'node:fs';
import { parseFile } from 'music-metadata';
import { describe, expect, test } from 'vitest';
import { home, requestsOf, shortVideo, startHost, youtube } from '../rig/fixtures';
import { decode, heard, probe, toneOf } from '../rig/listen';
import { addMusicVideo, LYRICS } from '../rig/music-video';
import { packetsOf, servedPackets } from '../rig/packets';

const ffmpeg = (...args: string[]) => execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { encoding: 'utf8' });

const chapters = ['Ebb', 'Flow', 'Slack'].map((title, at) => ({ title, start: at * 10 }));
const toneSteps = [660, 880].map((tone, at) => ({ tone, start: 10 + at * 10 }));
const tides = { title: 'Stand-in Band - Tides', seconds: 30, chapters, toneSteps };

describe.each([
  ['opus', 251],
  ['m4a', 140],
] as const)('%s', (format, itag) => {
  const save = (...args: string[]) => home.save(...args, '--format', format);

  test('keeps YouTube’s packets, needs no ffmpeg, and has tags that two other programs read', async () => {
    await home.run('config', 'lyrics', 'true');
    const { song } = await addMusicVideo(youtube);
    home.write('bin/ffmpeg', '#!/bin/sh\ntouch "$HOME/ffmpeg-ran"\n', 0o755);
    const { path, warnings } = await save(song.url);
    expect([warnings, home.files(home.dir).includes('ffmpeg-ran')]).toEqual([[], false]);

    const served = await servedPackets(song, itag);
    expect(served.length).toBeGreaterThan(1000);
    expect(packetsOf(path)).toEqual(served);
    const piped = execFileSync('sh', ['-c', 'cat "$0" | ffmpeg -v error -i - -vn -ac 1 -ar 1000 -f s8 -', path]);
    expect(Math.round(piped.length / 1000)).toBe(30);
    expect(probe(path)).toMatchObject({
      cover: { codec: 'mjpeg' },
      tags: { TUNEKEEP_VIDEO_ID: song.id, track: expect.stringMatching(/^2/) },
    });
    const { common } = await parseFile(path);
    expect(common).toMatchObject({
      title: 'Low Tide',
      artist: 'Stand-in Band',
      album: 'Harbour Songs',
      track: { no: 2, of: 3 },
      year: 1998,
      picture: [{ format: 'image/jpeg' }],
    });
    expect(JSON.stringify(common.lyrics)).toContain(LYRICS.plain.split('\n')[1]);
    expect(Object.keys(probe(path).tags).join()).toMatch(/(R128|REPLAYGAIN)_TRACK_GAIN/i);
    expect(home.files()).toEqual(['lrc', format].map((ending) => `Stand-in Band/Stand-in Band - Low Tide.${ending}`));
  });

  test('has chapters, clips, splits and cuts, which all verify', async () => {
    const video = await youtube.addVideo(tides);
    expect(probe((await save(video.url)).path).chapters).toEqual(chapters);
    const clip = await save(video.url, '--from', '12', '--to', '18');
    expect([toneOf(clip.path), heard(clip.path)]).toEqual([660, { seconds: 6, tone: 660 }]);
    const { lines } = await home.json('save', video.url, '--split-chapters', '--format', format);
    expect(lines.map(({ path }) => heard(path))).toEqual([440, 660, 880].map((tone) => ({ seconds: 10, tone })));

    await home.run('config', 'cutNonMusic', 'true');
    const talky = await youtube.addVideo({ ...tides, title: 'Stand-in Band - Talky' });
    youtube.sponsorBlock.add(talky, [{ start: 10, end: 20 }]);
    const { path, cuts } = await save(talky.url);
    expect([cuts, toneOf(path, 8), toneOf(path, 10.5)]).toEqual([[{ from: 10, to: 20 }], 440, 880]);
    expect(Math.abs(decode(path).length / 44_100 - 20)).toBeLessThan(0.15);
    expect((await home.json('verify')).lines.map(({ status }) => status)).toEqual(Array(6).fill('ok'));

    const descriptor = openSync(path, 'r+');
    writeSync(descriptor, 'damage', Math.round(statSync(path).size / 2));
    closeSync(descriptor);
    expect((await home.json('verify')).lines.filter(({ status }) => status !== 'ok')).toMatchObject([{ path }]);
    truncateSync(clip.path, Math.round(statSync(clip.path).size / 2));
    const cutShort = (await home.json('verify')).lines.find((line) => line.path === clip.path);
    expect(cutShort).toMatchObject({ videoId: video.id, status: 'damaged' });
  });

  test('is corrected with its playlist, and upgraded with the user’s edits kept', async () => {
    const best = format === 'opus' ? 'opus' : 'aac';
    const video = await shortVideo({ title: 'Stand-in Band - Ebb', best, kbps: 130, seconds: 10 });
    await save(youtube.addPlaylist({ title: 'Mine', videos: [video] }).url);
    const { path } = await startHost().get('retag', {
      videoId: video.id,
      artist: 'Élan',
      title: 'Flow',
      album: 'Tides',
    });
    expect(readFileSync(home.path('Music/Mine.m3u8'), 'utf8')).toContain(`\nÉlan/Élan - Flow.${format}\n`);

    await shortVideo({ ...video, kbps: 230 });
    expect(await home.save(video.url)).toMatchObject({ status: 'upgraded', path });
    expect((await parseFile(path)).common).toMatchObject({ artist: 'Élan', album: 'Tides', picture: [{}] });
    expect([heard(path), (await home.run('verify')).status]).toEqual([{ seconds: 10, tone: 440 }, 0]);
  });
});

test('a track is saved once whatever the setting, and again in a format that is named for it', async () => {
  const video = await shortVideo({ title: 'Ebb' });
  await home.save(video.url);
  await home.run('config', 'format', 'opus');
  const list = youtube.addPlaylist({ title: 'Mine', videos: [video] });
  expect([(await home.save(video.url)).status, (await home.save(list.url, '--format', 'm4a')).status]).toEqual([
    'skipped',
    'skipped',
  ]);
  expect(requestsOf('media')).toHaveLength(1);
  await home.save(video.url, '--format', 'm4a');
  expect(home.songs()).toEqual(['m4a', 'mp3'].map((ending) => `Stand-in Band/Stand-in Band - Ebb.${ending}`));
});

test('a clip and chapters are upgraded in their own format, whatever the setting', async () => {
  const video = await youtube.addVideo({ ...tides, kbps: 130, thumbnail: 'none' });
  const parts = [['--split-chapters'], ['--from', '12', '--to', '18']];
  for (const part of parts) await home.run('save', video.url, ...part, '--format', 'opus');
  await youtube.addVideo({ ...video, kbps: 230 });
  for (const part of parts) {
    const { lines } = await home.json('save', video.url, ...part);
    expect(new Set(lines.map(({ status }) => status))).toEqual(new Set(['upgraded']));
  }
  expect((await home.save(video.url, '--from', '12', '--to', '14')).path).toMatch(/mp3$/);
});

test('where the wanted codec is not offered, the other is kept, with a warning', async () => {
  youtube.only('itag18');
  const { path, warnings } = await home.save((await shortVideo()).url, '--format', 'opus');
  expect([path.slice(-4), heard(path)]).toEqual(['.m4a', { seconds: 3, tone: 440 }]);
  expect(warnings).toContainEqual(expect.stringContaining('no audio for Opus'));
});

test('other tools’ Opus, M4A and FLAC files count as saved, but not those in a recycle bin', async () => {
  const videos = [];
  for (const [title, name] of Object.entries({
    Ebb: 'a.opus',
    Flow: 'b.m4a',
    Slack: 'c.flac',
    Binned: '#recycle/d.opus',
  })) {
    const tags = ['-metadata', 'artist=Stand-in Band', '-metadata', `title=${title}`];
    ffmpeg('-f', 'lavfi', '-i', 'sine=d=3', ...tags, home.write(`Music/${name}`, ''));
    videos.push(await shortVideo({ title: `Stand-in Band - ${title}` }));
  }
  const { lines } = await home.json('save', youtube.addPlaylist({ title: 'Old', videos }).url);
  expect(lines.map(({ status }) => status)).toEqual(['skipped', 'skipped', 'skipped', 'saved']);
});

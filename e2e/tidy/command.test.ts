import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { home, requestsOf, shortVideo, useQuickFfmpeg, youtube } from '../rig/fixtures';
import { CLI } from '../rig/home';
import { probe } from '../rig/listen';
import { asVersion1, edit, musicVideos, release, snapshot, tidy, useSettings } from './older-saves';

const music = (name: string): string => home.path('Music', name);
const fieldsOf = (changes: { field: string }[]): string[] => changes.map(({ field }) => field);

beforeEach(() => {
  useQuickFfmpeg();
  useSettings();
});

test('older saves in every format get album, art and lyrics without a download, and undo takes it all back', async () => {
  const titles = ['Drift', 'Ebb', 'Flood'];
  const formats = ['mp3', 'opus', 'm4a'];
  const videos = await Promise.all(
    titles.map((title) => shortVideo({ title, channel: 'Kite - Topic', thumbnail: title === 'Ebb' ? 'none' : 'wide' })),
  );
  for (const [at, format] of formats.entries()) await home.save(videos[at].url, '--format', format);
  await home.run('save', youtube.addPlaylist({ title: 'Sea', videos }).url);
  const foreign = home.write('Music/Kite - Drift.mp3', '');
  const tone = ['-f', 'lavfi', '-i', 'sine=d=3', '-metadata', 'artist=Kite', '-metadata', 'title=Drift'];
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...tone, foreign]);
  const [before, foreignBytes] = [await snapshot(), readFileSync(foreign)];
  release('Kite', titles);
  youtube.reset();

  const videosSpent = (): number => JSON.parse(readFileSync(`${home.data}/budget.json`, 'utf8')).videos.length;
  const spent = videosSpent();
  const plan = await tidy('--dry-run');
  expect(plan.lines[0]).toMatchObject({
    status: 'planned',
    path: music('Kite/YouTube/Drift.mp3'),
    movesTo: music('Kite/Tides/Drift.mp3'),
    changes: [
      { field: 'album', from: 'YouTube', to: 'Tides' },
      { field: 'year', from: '2019', to: '1998' },
      { field: 'track', to: '1' },
      { field: 'cover' },
      { field: 'lyrics' },
    ],
    offers: [],
  });
  expect(await snapshot()).toEqual(before);
  const asked = youtube.requests.length;
  const done = await tidy();
  expect([done.status, ...done.lines.map(({ status }) => status)]).toEqual([0, 'tidied', 'tidied', 'tidied']);
  expect(youtube.requests).toHaveLength(asked);
  expect(videosSpent()).toBe(spent + 3);
  expect(requestsOf('media', 'sabr')).toEqual([]);

  const names = titles.map((title, at) => `Kite/Tides/${title}.${formats[at]}`);
  expect(home.songs()).toEqual(['Kite - Drift.mp3', ...names]);
  for (const [at, name] of names.entries()) {
    const { tags, cover } = probe(music(name));
    const values = Object.values(tags);
    expect(values).toEqual(expect.arrayContaining(['Tides', '1998', `Words of ${titles[at]}`]));
    expect([Number.parseInt(tags.track, 10), cover?.width]).toEqual([at + 1, 500]);
    expect(readFileSync(music(`Kite/Tides/${titles[at]}.lrc`), 'utf8')).toContain(`[00:01.00]Words of ${titles[at]}`);
  }
  expect(readFileSync(music('Sea.m3u8'), 'utf8').match(/^[^#\n].*/gm)).toEqual(names);
  expect((await home.run('verify')).stdout).toContain('3 whole');

  // A tidy with nothing to do does not take the place of the last one.
  expect((await tidy()).lines.map(({ status }) => status)).toEqual(['skipped', 'skipped', 'skipped']);
  expect((await tidy('--undo')).lines.map(({ status }) => status)).toEqual(['undone', 'undone', 'undone']);
  expect(await snapshot()).toEqual(before);
  expect(readFileSync(foreign)).toEqual(foreignBytes);
  expect(await home.run('tidy', '--undo')).toMatchObject({ status: 1, stderr: expect.stringContaining('no tidy') });
});

test('edits are kept: those before a tidy, and those before its undo', async () => {
  const titles = ['Moss', 'Fern', 'Reed', 'Gone'];
  const videos = await musicVideos('Elm', titles);
  await home.run('save', '--format', 'opus', ...videos.map(({ url }) => url));
  await edit(music('Elm/YouTube/Moss.opus'), { year: 1975, lyrics: 'My words' });
  await edit(music('Elm/YouTube/Fern.opus'), { album: 'Road trip' });
  writeFileSync(music('Elm/YouTube/Reed.lrc'), 'My times');
  await shortVideo({ ...videos[3], availability: 'deleted' });
  release('Elm', titles);

  const { status, lines } = await tidy();
  const changed = Object.fromEntries(lines.map(({ title, changes }) => [title, fieldsOf(changes).join(' ')]));
  expect([status, changed]).toEqual([
    0,
    { Moss: 'album track cover', Fern: 'lyrics', Reed: 'album year track cover lyrics', Gone: '' },
  ]);
  expect(lines.find(({ title }) => title === 'Gone')?.warnings[0]).toContain('could not be looked up');

  await edit(music('Elm/Tides/Moss.opus'), { track: 12 });
  renameSync(music('Elm/Tides/Reed.opus'), music('Favourite.opus'));
  await tidy('--undo');
  expect(await snapshot()).toMatchObject({
    'Elm/YouTube/Moss.opus': { album: 'YouTube', year: 1975, track: 12, lyrics: 'My words' },
    'Elm/YouTube/Fern.opus': { album: 'Road trip', lyrics: undefined },
    'Favourite.opus': { album: 'YouTube', year: 2019 },
    'Favourite.lrc': 'My times',
  });
});

test('a file of version 1 is only filled, until the offers are accepted; a terminal asks first', async () => {
  const [video] = await musicVideos('Oak', ['Bark']);
  const chapters = [
    { title: '1. Root', start: 0 },
    { title: '2. Leaf', start: 12 },
  ];
  const album = await shortVideo({ title: 'Oak - Rings (Full Album)', channel: 'Oak', seconds: 24, chapters });
  await asVersion1((await home.save(video.url)).path, { title: 'Bark (HD)' });
  await home.run('save', album.url, '--split-chapters');
  await asVersion1(music('Oak/Rings/Leaf.mp3'), { title: '2. Leaf' });
  await edit(music('Oak/Rings/Leaf.mp3'), { custom: { TUNEKEEP_PART: 'chapter:2' } });
  release('Oak', ['Bark']);

  const inTerminal = async (...answers: string[]): Promise<string> => {
    const command = `"${process.execPath}" "${CLI}" tidy`;
    const child = spawn('script', ['-qec', command, '/dev/null'], { env: home.env });
    let shown = '';
    child.stdout.on('data', (text) => {
      shown += text;
      if (String(text).includes('[y/N]')) child.stdin.write(`${answers.shift()}\n`);
    });
    await once(child, 'close');
    return shown;
  };
  const before = await snapshot();
  expect(await inTerminal('n')).toMatch(/album: YouTube → Tides.*offer: title: Bark \(HD\) → Bark.*these changes/s);
  expect(await snapshot()).toEqual(before);
  expect(await inTerminal('y', 'n')).toContain('1 tidied');
  const [filled] = home.songs().filter((name) => name.includes('Tides'));
  expect(probe(music(filled)).tags).toMatchObject({ title: 'Bark (HD)', album: 'Tides', track: '1/1' });

  const { lines } = await tidy('--accept-offers');
  expect(Object.fromEntries(lines.map(({ title, changes }) => [title, fieldsOf(changes)]))).toEqual({
    Bark: ['title', 'cover'],
    Root: [],
    Leaf: ['title'],
  });
});

test('when YouTube refuses, what was planned is made, and the next run goes on from there', async () => {
  const titles = ['One', 'Two', 'Three'];
  await home.run('save', '--format', 'opus', ...(await musicVideos('Ash', titles)).map(({ url }) => url));
  release('Ash', titles);
  youtube.reset();
  youtube.profile.rateLimitAfter = 1;
  const first = await tidy();
  expect([first.status, ...first.lines.map(({ error, status }) => error?.code ?? status)]).toEqual([
    1,
    'youtube.rate-limited',
    'tidied',
  ]);
  youtube.reset();
  expect((await tidy()).lines.map(({ status }) => status)).toEqual(['skipped', 'tidied', 'tidied']);
  expect(new Set(requestsOf('player').map(({ videoId }) => videoId)).size).toBe(2);
});

test('a missing cover is made from the thumbnail, and a lookup that is down takes nothing away', async () => {
  const [plain, known] = await musicVideos('Ivy', ['Plain', 'Known']);
  release('Ivy', ['Known']);
  await home.run('save', '--format', 'opus', plain.url, known.url);
  const before = await snapshot();
  await asVersion1(music('Ivy/YouTube/Plain.opus'), { cover: undefined });
  youtube.music.inject({ fault: '500' });
  youtube.lrclib.inject({ fault: '500' });

  const { status, lines } = await tidy();
  expect([status, ...lines.map(({ changes }) => fieldsOf(changes))]).toEqual([0, [], ['cover']]);
  expect(lines[0].warnings[0]).toContain('could not be looked up');
  expect(probe(music('Ivy/YouTube/Plain.opus')).cover?.codec).toBe('mjpeg');
  expect((await snapshot())['Ivy/Tides/Known.opus']).toEqual(before['Ivy/Tides/Known.opus']);
  expect(home.files(`${home.data}/tidy`).filter((name) => !name.endsWith('.jsonl'))).toEqual([]);
});

import { execFileSync } from 'node:child_process';
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeSync,
} from 'node:fs';
import { expect, test } from 'vitest';
import { home, requestsOf, shortVideo, youtube } from '../rig/fixtures';
import { heard, probe, toneOf } from '../rig/listen';

/** Edits tags as another program would, leaving the audio alone. */
function editTags(file: string, ...options: string[]): void {
  execFileSync('ffmpeg', ['-v', 'error', '-i', file, '-c', 'copy', ...options, '-f', 'mp3', `${file}.new`]);
  renameSync(`${file}.new`, file);
}

function foreignFile(name: string, seconds: number, artist: string, title: string): string {
  const file = home.write(`Music/${name}`, '');
  execFileSync('ffmpeg', [
    '-v',
    'error',
    '-y',
    '-f',
    'lavfi',
    '-i',
    `sine=300:d=${seconds}`,
    '-metadata',
    `artist=${artist}`,
    '-metadata',
    `title=${title}`,
    file,
  ]);
  return file;
}

test('a saved video is known after a move, a rename and the loss of the index', async () => {
  const video = await shortVideo();
  const { path } = await home.save(video.url);
  mkdirSync(home.path('Music/Favourites/Old'), { recursive: true });
  const moved = home.path('Music/Favourites/Old/mine.MP3');
  renameSync(path as string, moved);
  expect(await home.save(video.url)).toMatchObject({ status: 'skipped', path: moved });
  rmSync(home.path('.cache'), { recursive: true });
  expect(await home.save(video.url)).toMatchObject({ status: 'skipped', path: moved });
  expect(requestsOf('media')).toHaveLength(1);
  rmSync(moved);
  expect((await home.save(video.url)).status).toBe('saved');
});

test('another tool’s file counts when names and length match, and is never touched', async () => {
  const same = foreignFile('old/a.mp3', 4, 'stand-in band', 'EBB');
  const raw = foreignFile('old/b.mp3', 3, 'StandinBandVEVO', 'Stand-in Band - Slack (Official Video)');
  const longer = foreignFile('Stand-in Band/Stand-in Band - Flow.mp3', 9, 'Stand-in Band', 'Flow');
  const before = readFileSync(longer);
  expect(await home.save((await shortVideo({ title: 'Stand-in Band - Ebb' })).url)).toMatchObject({
    status: 'skipped',
    path: same,
  });
  expect(await home.save((await shortVideo({ title: 'Stand-in Band - Slack' })).url)).toMatchObject({
    status: 'skipped',
    path: raw,
  });
  const flow = await shortVideo({ title: 'Stand-in Band - Flow' });
  expect((await home.save(flow.url)).path).toBe(home.path(`Music/Stand-in Band/Stand-in Band - Flow [${flow.id}].mp3`));
  expect(readFileSync(longer)).toEqual(before);
});

test('an artist folder is reused whatever its case or Unicode form', async () => {
  const folder = 'ÉTOILE DU TEST'.normalize('NFD');
  mkdirSync(home.path('Music', folder), { recursive: true });
  await home.save((await shortVideo({ title: 'Étoile du Test - Marée'.normalize('NFD') })).url);
  expect(home.files()).toEqual([`${folder}/Étoile du Test - Marée.mp3`]);
});

test('awkward titles stay inside the folder, and whole in the tag', async () => {
  const titles = ['../../escape', 'CON', `${'海'.repeat(99)}🎵`, '$(touch x); "a" <b> | c?'];
  const videos = await Promise.all(titles.map((title) => shortVideo({ title, channel: '..', category: 'Education' })));
  const { lines } = await home.json('save', ...videos.map(({ url }) => url));
  expect(lines.map(({ path }) => probe(path).tags.title).sort()).toEqual(titles.toSorted());
  expect(home.files()).toHaveLength(4);
});

test('processes that save at the same moment keep every song, once', async () => {
  const twins = await Promise.all(
    [440, 660, 880].map((tone, at) => shortVideo({ tone, title: at ? 'Same Name' : 'SAME NAME' })),
  );
  const outcomes = await Promise.all([...twins, ...twins].map(({ url }) => home.save(url)));
  expect(outcomes.map(({ status }) => status).sort()).toEqual([
    'saved',
    'saved',
    'saved',
    'skipped',
    'skipped',
    'skipped',
  ]);
  expect(
    home
      .files()
      .map((name) => toneOf(home.path('Music', name)))
      .sort(),
  ).toEqual([440, 660, 880]);
  expect(new Set(home.files().map((name) => name.toLowerCase())).size).toBe(3);
});

test.each(['3', '4'])(
  'an upgrade replaces the file where it lies, keeping edits in an ID3v2.%s tag',
  async (version) => {
    const video = await shortVideo({ kbps: 130, seconds: 10 });
    const first = await home.save(video.url);
    const moved = home.path('Music/mine.mp3');
    renameSync(first.path as string, moved);
    editTags(
      moved,
      '-id3v2_version',
      version,
      '-write_id3v1',
      '1',
      '-metadata',
      'title=Mon titre é',
      '-metadata',
      'genre=Shanty',
      '-metadata',
      'compilation=1',
    );

    await shortVideo({ id: video.id, kbps: 150, seconds: 10 });
    expect((await home.save(video.url)).status).toBe('skipped');
    await shortVideo({ id: video.id, kbps: 230, seconds: 10 });
    const list = youtube.addPlaylist({ title: 'Mine', videos: [video] });
    youtube.reset();
    expect((await home.save(list.url)).status).toBe('skipped');
    expect(requestsOf('player')).toEqual([]);

    const upgraded = await home.save(list.url, '--upgrade');
    expect(upgraded).toMatchObject({ status: 'upgraded', path: moved, title: 'Mon titre é' });
    expect(probe(moved)).toMatchObject({
      kbps: 256,
      cover: { codec: 'mjpeg' },
      tags: {
        title: 'Mon titre é',
        genre: 'Shanty',
        compilation: '1',
        TUNEKEEP_SOURCE_KBPS: String(upgraded.source?.kbps),
      },
    });
    expect(readFileSync(moved).subarray(-128, -125).toString()).toBe('TAG');
    expect(heard(moved)).toEqual({ seconds: 10, tone: 440 });
    expect(home.songs()).toEqual(['mine.mp3']);
    expect((await home.run('verify')).status).toBe(0);
  },
);

test('a low-quality fallback is upgraded by the next list that holds it', async () => {
  const video = await shortVideo();
  youtube.only('itag18');
  expect(await home.save(video.url)).toMatchObject({
    source: { itag: 18 },
    warnings: [expect.stringContaining('low-quality')],
  });
  youtube.reset();
  expect(await home.save(youtube.addPlaylist({ title: 'Mine', videos: [video] }).url)).toMatchObject({
    status: 'upgraded',
    source: { itag: 251 },
  });
});

test('audio that the user has trimmed is not replaced by an upgrade', async () => {
  const video = await shortVideo({ kbps: 130, seconds: 10 });
  const path = (await home.save(video.url)).path as string;
  editTags(path, '-t', '4');
  await shortVideo({ id: video.id, kbps: 230, seconds: 10 });
  expect(await home.save(video.url)).toMatchObject({
    status: 'skipped',
    warnings: [expect.stringContaining('this file’s audio has been changed')],
  });
  expect(Math.round(probe(path).seconds)).toBe(4);
});

test('a save works where Tunekeep cannot keep its own files', async () => {
  home.env.TUNEKEEP_HOME = `${home.write('a-file', '')}/tunekeep`;
  expect((await home.save((await shortVideo()).url, '--out', 'songs')).status).toBe('saved');
});

test('a saved video that YouTube has since removed is kept and skipped', async () => {
  const video = await shortVideo();
  await home.save(video.url);
  await shortVideo({ id: video.id, availability: 'private' });
  expect(await home.save(video.url)).toMatchObject({
    status: 'skipped',
    warnings: [expect.stringContaining('private')],
  });
});

test('verify finds changed and cut audio, and passes edited tags', async () => {
  const [edited, flipped, cut] = (
    await home.json('save', ...(await Promise.all([1, 2, 3].map(() => shortVideo()))).map(({ url }) => url))
  ).lines.map(({ path }) => path as string);
  editTags(edited as string, '-metadata', 'title=Edited');
  const descriptor = openSync(flipped as string, 'r+');
  writeSync(descriptor, 'damage', statSync(flipped as string).size - 9000);
  closeSync(descriptor);
  truncateSync(cut as string, statSync(cut as string).size - 500);
  foreignFile('other.mp3', 1, 'A', 'B');
  const { status, lines } = await home.json('verify');
  expect(status).toBe(1);
  expect(Object.fromEntries(lines.map((line) => [line.path, line.status]))).toEqual({
    [edited as string]: 'ok',
    [flipped as string]: 'damaged',
    [cut as string]: 'damaged',
  });
});

import { chmodSync, linkSync, lstatSync, mkdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../shared/formats';
import { authorOf } from './authorship';
import { corrected, DRIFT, ELM, undone } from './testing/changing';
import { addFile, addSound, addTrack, contents, editTags, music } from './testing/library-rig';
import { readTrack } from './track';

const read = (name: string) => readTrack(music(name), true);
const names = () => Object.keys(contents());

describe.each(FORMAT_NAMES)('%s', (format) => {
  const [old, fresh] = [`${DRIFT}.${format}`, `${ELM}.${format}`];

  test('a file keeps its mode and its hard link, also through an undo', async () => {
    chmodSync(await addTrack(old), 0o600);
    await corrected(old, { title: 'Drift!' });
    await undone();
    linkSync(music(old), music(`../link.${format}`));
    const before = contents();
    await corrected(old, { artist: 'Elm' });
    expect(statSync(music(fresh))).toMatchObject({ nlink: 2, mode: 0o100600 });
    expect((await read(`../link.${format}`)).tags.artist).toBe('Elm');
    await undone();
    expect([contents(), statSync(music(old)).nlink]).toEqual([before, 2]);
  });

  test('a read-only file is said to be so, and stays', async () => {
    chmodSync(await addTrack(old), 0o444);
    const before = contents();
    expect((await corrected(old, { artist: 'Elm' })).failures).toMatchObject([{ problem: { code: 'file.read-only' } }]);
    expect(contents()).toEqual(before);
  });
});

test('what a correction sets or confirms is the user’s, and nothing else', async () => {
  await addTrack('a.mp3');
  const authors = async () => {
    const file = await read('a.mp3');
    return ['artist', 'title', 'album', 'year'].map((field) => authorOf(field, file));
  };
  await corrected('a.mp3', { album: 'Tides' });
  expect(await authors()).toEqual(['tunekeep', 'tunekeep', 'user', 'tunekeep']);
  await corrected('a.mp3', {});
  expect(await authors()).toEqual(['user', 'user', 'user', 'tunekeep']);
});

test.each([
  ['latest', 'Kite', 'Elm'],
  ['latest', 'Ki', 'Ki'],
  ['1.0.0', 'Kite', 'Elm'],
  ['1.0.0', 'Ki', 'Ki'],
])(
  'in a file of release %s, the album artist %s is %s after the artist is corrected',
  async (release, typed, expected) => {
    await editTags(await addTrack('a.mp3', {}, release), { albumArtist: typed });
    await corrected('a.mp3', { artist: 'Elm' });
    expect((await read('a.mp3')).tags.albumArtist).toBe(expected);
  },
);

test.each([
  ['latest', 'Kite feat. Elm', 'Kite'],
  ['latest', 'Kite Club', 'Kite Club'],
  ['1.0.0', 'Elm', 'Kite'],
])('on an album of release %s, a track by %s has the album artist %s', async (release, artist, expected) => {
  await addTrack('a.mp3', { album: 'Tides', track: 1 }, release);
  await corrected('a.mp3', { artist });
  expect((await read('a.mp3')).tags.albumArtist).toBe(expected);
});

test('a second swap swaps back, also beside a file that is missing', async () => {
  await addTrack('mine.mp3');
  for (const _ of [1, 2]) await corrected(['mine.mp3', 'gone.mp3'], { swap: true });
  expect((await read('mine.mp3')).tags.artist).toBe('Kite');
});

test('a link to a file elsewhere moves, and still reaches the one file', async () => {
  await addTrack('../real.mp3');
  symlinkSync('../real.mp3', music('Kite - Drift.mp3'));
  mkdirSync(music('Kite'));
  symlinkSync('../../real.mp3', music(`${DRIFT}.mp3`));
  await corrected(`${DRIFT}.mp3`, { artist: 'Elm' });
  expect([readlinkSync(music(`${ELM}.mp3`)), (await read('../real.mp3')).tags.artist]).toEqual([
    '../../real.mp3',
    'Elm',
  ]);
});

test.each(
  [['Best.mp3'], [`${DRIFT}.mp3`], ['Best.mp3', `${DRIFT}.mp3`], [`${DRIFT}.mp3`, 'Best.mp3']].map((each) => [each]),
)('a track and a link to it are swapped once, and stay one file (%j)', async (given) => {
  await addTrack(`${DRIFT}.mp3`);
  symlinkSync(`${DRIFT}.mp3`, music('Best.mp3'));
  expect((await corrected(given, { swap: true })).failures).toEqual([]);
  expect(names()).toEqual(['Best.mp3', 'Drift/Drift - Kite.mp3']);
  expect([lstatSync(music('Best.mp3')).isSymbolicLink(), (await read('Best.mp3')).tags.artist]).toEqual([
    true,
    'Drift',
  ]);
  await undone();
  expect(readlinkSync(music('Best.mp3'))).toBe(`${DRIFT}.mp3`);
});

test('two hard links of one track are swapped once', async () => {
  linkSync(await addTrack('a.mp3'), music('b.mp3'));
  await corrected(['a.mp3', 'b.mp3'], { swap: true });
  expect((await read('b.mp3')).tags.artist).toBe('Drift');
});

test('a request under one id is applied once, and without one a second swap swaps back', async () => {
  await addTrack('mine.mp3');
  for (const _ of [1, 2]) await corrected('mine.mp3', { swap: true }, 'one');
  expect((await read('mine.mp3')).tags.artist).toBe('Drift');
  await Promise.all([1, 2].map(() => corrected('mine.mp3', { swap: true })));
  expect((await read('mine.mp3')).tags.artist).toBe('Kite');
  await corrected('mine.mp3', { swap: true });
  expect((await read('mine.mp3')).tags.artist).toBe('Drift');
});

describe('side files', () => {
  test('one that is a link still reaches its file from another depth', async () => {
    await addTrack('Kite/Kite - Drift.mp3');
    addFile('Words/la.txt', 'la');
    symlinkSync('../Words/la.txt', music(`${DRIFT}.lrc`));
    mkdirSync(music('../Deep/Down'), { recursive: true });
    symlinkSync('../Deep/Down', music('Elm'));
    await corrected(`${DRIFT}.mp3`, { artist: 'Elm' });
    expect(readFileSync(music(`${ELM}.lrc`), 'utf8')).toBe('la');
    await undone();
    expect(readlinkSync(music(`${DRIFT}.lrc`))).toBe('../Words/la.txt');
  });

  test.each([
    [
      'follow their track',
      { [`${DRIFT}.lrc`]: 'la', [`${DRIFT}.JPG`]: 'art' },
      [`${ELM}.JPG`, `${ELM}.lrc`, `${ELM}.mp3`],
    ],
    [
      'also stay with a FLAC of that name',
      { [`${DRIFT}.lrc`]: 'la', [`${DRIFT}.flac`]: '' },
      [`${ELM}.lrc`, `${ELM}.mp3`, `${DRIFT}.flac`, `${DRIFT}.lrc`],
    ],
    [
      'may name a language or their track’s format, but not another song or format',
      Object.fromEntries(
        ['.en.lrc', '.mp3.txt', '.opus.txt', '.ii.lrc', '.ii.flac'].map((ending) => [DRIFT + ending, '']),
      ),
      [`${ELM}.en.lrc`, `${ELM}.mp3`, `${ELM}.mp3.txt`, `${DRIFT}.ii.flac`, `${DRIFT}.ii.lrc`, `${DRIFT}.opus.txt`],
    ],
    ['are not doubled', { [`${DRIFT}.lrc`]: 'la', [`${ELM}.lrc`]: 'la' }, [`${ELM}.lrc`, `${ELM}.mp3`]],
    [
      'never replace other words',
      { [`${DRIFT}.lrc`]: 'la', [`${ELM}.lrc`]: 'hum' },
      [`${ELM} [aaaaaaaaaaa].lrc`, `${ELM} [aaaaaaaaaaa].mp3`, `${ELM}.lrc`],
    ],
    [
      'of another file are not taken on',
      { [`${ELM}.lrc`]: 'hum', [`${ELM}.flac`]: '' },
      [`${ELM} [aaaaaaaaaaa].mp3`, `${ELM}.flac`, `${ELM}.lrc`],
    ],
    ['that lie at the new place stay there', { [`${ELM}.lrc`]: 'hum' }, [`${ELM}.lrc`, `${ELM}.mp3`]],
  ])('%s, and an undo puts them back', async (_, files, expected) => {
    await addTrack(`${DRIFT}.mp3`);
    for (const [name, text] of Object.entries(files)) addFile(name, text);
    const before = contents();
    await corrected(`${DRIFT}.mp3`, { artist: 'Elm' });
    expect(names()).toEqual(expected);
    await undone();
    expect(contents()).toEqual(before);
  });

  test.each([
    [undefined, [`${ELM}.lrc`, `${ELM}.mp3`, `${ELM}.opus`]],
    ['1-', [`${ELM} [aaaaaaaaaaa].lrc`, `${ELM} [aaaaaaaaaaa].opus`, `${ELM}.lrc`, `${ELM}.mp3`]],
  ])('two formats share their lyrics only if both are cut alike (%s)', async (kept, expected) => {
    await addTrack(`${DRIFT}.mp3`, { custom: { TUNEKEEP_KEPT: kept } });
    await addTrack(`${DRIFT}.opus`);
    addFile(`${DRIFT}.lrc`, 'la');
    const before = contents();
    await corrected([`${DRIFT}.mp3`, `${DRIFT}.opus`], { artist: 'Elm' });
    expect(names()).toEqual(expected);
    await undone();
    expect(contents()).toEqual(before);
  });
});

test('another tool’s file, and one outside the library, are not changed', async () => {
  addSound('other.mp3');
  await addTrack('../outside.mp3');
  const { failures } = await corrected(['other.mp3', '../outside.mp3'], { artist: 'Elm' });
  expect(failures.map(({ problem }) => problem.code)).toEqual(['file.missing', 'file.missing']);
});

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Lock } from '../system/lock';
import { moveTo, shortened, usablePath } from './placing';

// A memory card that refuses emoji in names, and cannot list one folder.
vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  const refusal = Object.assign(new Error('invalid argument'), { code: 'EINVAL' });
  const fault = Object.assign(new Error('i/o error'), { code: 'EIO' });
  return {
    ...real,
    readdir: (folder) => (folder.endsWith('Worn') ? Promise.reject(fault) : real.readdir(folder)),
    mkdir: (name) => (/\p{Emoji_Presentation}/u.test(name) ? Promise.reject(refusal) : real.mkdir(name)),
    rename: (from, to) => (/\p{Emoji_Presentation}/u.test(to) ? Promise.reject(refusal) : real.rename(from, to)),
  };
});

let root: string;
beforeEach(() => {
  root = mkdtempSync(path.join(tmpdir(), 'tunekeep-placing-'));
});
afterEach(() => rmSync(root, { recursive: true }));

async function place(root, file, wanted, lock?) {
  const scratch = mkdtempSync(path.join(tmpdir(), 'tunekeep-scratch-'));
  const target = await usablePath(root, wanted, scratch).finally(() => rmSync(scratch, { recursive: true }));
  return moveTo(root, file, target, lock);
}

async function placed(...names: string[]): Promise<string> {
  writeFileSync(path.join(root, '.draft'), '');
  return path.relative(
    root,
    await place(root, path.join(root, '.draft'), { segments: names, videoId: 'aaaaaaaaaaa', extension: 'mp3' }),
  );
}

test('a name that the disk refuses is tried in a plainer form', async () => {
  expect(await placed('Band', 'Band - Marée 🌊')).toBe('Band/Band - Maree.mp3');
});

test('a taken name is never overwritten, whatever its case', async () => {
  expect([await placed('A', 'Song'), await placed('a', 'SONG'), await placed('A', 'song')]).toEqual([
    'A/Song.mp3',
    'A/SONG [aaaaaaaaaaa].mp3',
    'A/song [aaaaaaaaaaa] 2.mp3',
  ]);
});

test('nothing is moved under a lock that was lost', async () => {
  const lock = await Lock.take(path.join(root, '.commit'));
  rmSync(path.join(root, '.commit.lock'), { recursive: true });
  (await Lock.take(path.join(root, '.commit'))).release();
  writeFileSync(path.join(root, '.draft'), '');
  const wanted = { segments: ['Song'], videoId: 'aaaaaaaaaaa', extension: 'mp3' };
  await expect(place(root, path.join(root, '.draft'), wanted, lock)).rejects.toThrow('taken the lock');
  expect(readdirSync(root)).toEqual(['.draft']);
});

test('a file with the artist’s name does not block the folder', async () => {
  writeFileSync(path.join(root, 'Band'), '');
  expect(await placed('Band', 'Song')).toBe('Band_/Song.mp3');
  expect(readdirSync(root).sort()).toEqual(['Band', 'Band_']);
});

test('an artist who is named like a recycle bin gets a folder that is scanned', async () => {
  expect([await placed('Recycler', 'Song'), await placed('Recycler', 'Other')]).toEqual([
    'Recycler_/Song.mp3',
    'Recycler_/Other.mp3',
  ]);
});

test('a folder that cannot be listed is not taken for an empty one', async () => {
  mkdirSync(path.join(root, 'Worn'));
  writeFileSync(path.join(root, 'Worn/Song.mp3'), 'theirs');
  await expect(placed('Worn', 'Song')).rejects.toThrow('i/o error');
  expect(readFileSync(path.join(root, 'Worn/Song.mp3'), 'utf8')).toBe('theirs');
});

test('a path for Windows fits 259 characters, and short names stay whole', () => {
  const home = 'C:\\Users\\José María\\OneDrive\\Music';
  const names = shortened(home, { segments: ['Kite', 'A'.repeat(200), 'B'.repeat(200)], extension: 'opus' }, 259);
  expect(names[0]).toBe('Kite');
  expect(`${[home, ...names].join('\\')} [aaaaaaaaaaa] 99.opus`.length).toSatisfy(
    (length) => length > 250 && length <= 259,
  );
});

test.skipIf(process.platform === 'win32')(
  'a renamed file stays in a folder that we would have named otherwise',
  async () => {
    const file = path.join(root, 'Mix: why?', 'Old.mp3');
    mkdirSync(path.dirname(file));
    writeFileSync(file, '');
    const wanted = { segments: ['Mix: why?', 'New'], videoId: 'aaaaaaaaaaa', extension: 'mp3', replacing: file };
    expect(await place(root, file, wanted)).toBe(path.join(root, 'Mix: why?', 'New.mp3'));
  },
);

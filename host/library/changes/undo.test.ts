import { chmodSync, copyFileSync, readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { FORMAT_NAMES } from '../../../shared/formats';
import { DEFAULT_PATTERN } from '../../../shared/path-pattern';
import { replaceFile } from '../../system/stored-file';
import { authorOf } from '../authorship';
import { corrected, DRIFT, ELM, undone } from '../testing/changing';
import { addFile, addTrack, contents, editTags, library, music, unmount } from '../testing/library-rig';
import { readTrack } from '../track';
import { changeFile } from './change-file';
import { ChangeLog, newChange } from './change-log';
import { makeRoom } from './kept-files';
import { undoFolderOf } from './places';

const jpeg = (fill: string): Buffer => Buffer.concat([Buffer.from('ffd8ff', 'hex'), Buffer.alloc(70_000, fill)]);
const FOUND = {
  artist: 'Elm',
  artists: ['Elm', 'Oak'],
  album: 'Tides',
  year: 1998,
  track: 2,
  cover: jpeg('art'),
  lyrics: 'La',
};
const tidied = (name: string, values = FOUND) =>
  changeFile(library, {
    file: music(name),
    change: newChange('tidy'),
    decide: () => ({ values, timedLyrics: '[00:01]La', pattern: DEFAULT_PATTERN }),
  });
const codesOf = (rows) =>
  rows.flatMap(({ notes = [] }) => notes.map(({ code, values }) => [code, ...values].join(' ')));

describe.each(FORMAT_NAMES)('%s', (format) => {
  test('each undo gives back the very bytes from before one more change', async () => {
    await addTrack(`${DRIFT}.${format}`, { cover: jpeg('frame').subarray(0, 9000) });
    const states = [contents()];
    await tidied(`${DRIFT}.${format}`);
    states.push(contents());
    await corrected(`${ELM}.${format}`, { swap: true });
    const last = contents();
    expect(await undone({ dryRun: true })).toMatchObject([{ status: 'planned', movesTo: music(`${ELM}.${format}`) }]);
    expect(contents()).toEqual(last);
    for (const state of states.reverse()) {
      expect(await undone()).toMatchObject([{ status: 'undone', warnings: [] }]);
      expect(contents()).toEqual(state);
    }
    expect(await undone()).toBeUndefined();
  });

  test('what was edited since stays, is named, and is the user’s', async () => {
    await addTrack(`${DRIFT}.${format}`);
    const { path: file } = await tidied(`${DRIFT}.${format}`);
    await editTags(file, { year: 1975, trackCount: 12, title: 'Mine' });
    addFile(`${ELM}.lrc`, 'My times');
    expect(codesOf(await undone())).toEqual(['undo.edited-since year, track', 'undo.edited-since lyrics file']);
    const saved = await readTrack(music(`${DRIFT}.${format}`), true);
    expect(saved.tags).toMatchObject({
      artist: 'Kite',
      album: 'YouTube',
      cover: undefined,
      year: 1975,
      track: 2,
      trackCount: 12,
      title: 'Mine',
    });
    expect(['artist', 'year', 'track'].map((field) => authorOf(field, saved))).toEqual(['tunekeep', 'user', 'user']);
    expect(contents()[`${DRIFT}.lrc`]).toBe('My times');
  });
});

test('no change takes a value that is the user’s, or that may be', async () => {
  await editTags(await addTrack('a.mp3'), { year: 1975 });
  await addTrack('b.mp3', {}, '1.0.0');
  for (const name of ['a.mp3', 'b.mp3']) await tidied(name);
  expect((await readTrack(music('a.mp3'))).tags).toMatchObject({ artist: 'Elm', year: 1975 });
  expect((await readTrack(music('b.mp3'))).tags).toMatchObject({ artist: 'Kite', year: 2019, album: 'Tides' });
});

test('the last tidy can be undone under a later correction, which stays', async () => {
  await addTrack(`${DRIFT}.mp3`);
  await tidied(`${DRIFT}.mp3`);
  await corrected(`${ELM}.mp3`, { title: 'Ebb' });
  expect(await undone({ onlyTidy: true })).toMatchObject([{ artist: 'Elm', title: 'Ebb' }]);
  expect((await readTrack(music('Elm/Elm - Ebb.mp3'))).tags.album).toBe('YouTube');
  expect(await undone({ onlyTidy: true })).toBeUndefined();
});

test('an old name that is taken is not overwritten, and a file that is gone is named', async () => {
  await addTrack(`${DRIFT}.mp3`);
  await addTrack('gone.mp3', { custom: { TUNEKEEP_VIDEO_ID: 'bbbbbbbbbbb' } });
  await corrected([`${DRIFT}.mp3`, 'gone.mp3'], { artist: 'Elm' });
  addFile(`${DRIFT}.mp3`, 'Another');
  rmSync(music('gone.mp3'));
  expect(codesOf(await undone())).toEqual(['undo.file-gone', `undo.name-taken ${DRIFT}.mp3`]);
  expect(contents()).toEqual({
    [`${DRIFT}.mp3`]: expect.any(String),
    [`${DRIFT} [aaaaaaaaaaa].mp3`]: expect.any(String),
  });
});

test('a copy from before the change does not stand in for a file that has left', async () => {
  copyFileSync(await addTrack('a.mp3'), music('copy.mp3'));
  await corrected('a.mp3', { artist: 'Elm' });
  rmSync(music('a.mp3'));
  expect(codesOf(await undone())).toEqual(['undo.file-gone']);
});

test('a folder that is an empty mount point keeps its share of an undo', async () => {
  await addTrack('Card/Songs/a.mp3');
  await corrected('Card/Songs/a.mp3', { artist: 'Elm' });
  renameSync(music('Card/Songs'), music('../away'));
  expect(await undone()).toMatchObject([{ status: 'failed', error: { code: 'folder.unwritable' } }]);
  renameSync(music('../away'), music('Card/Songs'));
  expect(await undone()).toMatchObject([{ status: 'undone', artist: 'Kite' }]);
});

test('an undo that is cut off at its very end is finished by the next, and the one after goes on', async () => {
  await addTrack('a.mp3');
  for (const album of ['First', 'Second']) await corrected('a.mp3', { album });
  const cutOff = vi.spyOn(ChangeLog.prototype, 'abandon').mockImplementationOnce(() => undefined);
  await undone();
  cutOff.mockRestore();
  expect(await undone()).toEqual([]);
  expect(await undone()).toMatchObject([{ changes: [{ from: 'First', to: 'YouTube' }] }]);
});

describe('an undo is not used up', () => {
  const hindrances = {
    'by a drive that is away': unmount,
    'by a read-only file': () => {
      chmodSync(music('Card/a.mp3'), 0o444);
      return () => chmodSync(music('Card/a.mp3'), 0o644);
    },
    'by a linked folder that is away': () => {
      renameSync(music('../card'), music('../away'));
      return () => renameSync(music('../away'), music('../card'));
    },
  };

  test.each(Object.keys(hindrances))('%s', async (name) => {
    await addTrack('../card/a.mp3');
    symlinkSync(music('../card'), music('Card'));
    await corrected('Card/a.mp3', { artist: 'Elm' });
    const end = hindrances[name]();
    expect((await undone().catch(() => [{ status: 'failed' }]))[0].status).toBe('failed');
    end();
    expect(await undone()).toMatchObject([{ status: 'undone', artist: 'Kite' }]);
  });
});

test('undo reaches back over a hundred changes', async () => {
  await addTrack('a.opus');
  for (let count = 1; count <= 102; count++) await corrected('a.opus', { album: `Album ${count}` }, `change-${count}`);
  const folder = undoFolderOf(await library.presence.check());
  expect(readdirSync(folder).filter((name) => name.startsWith('change-'))).toHaveLength(100);
  while (await undone());
  expect((await readTrack(music('a.opus'))).tags.album).toBe('Album 2');
});

test.each([
  [1000, 'a/1.audio a/2.entry a/steps b/3.audio b/4.entry b/steps'],
  [599, 'a/2.entry a/steps b/3.audio b/4.entry b/steps'],
  [450, 'a/2.entry a/steps b/4.entry b/steps'],
  [400, 'b/4.entry b/steps'],
  [150, 'b/steps'],
])('within %i bytes, undo keeps %s', (maxBytes, expected) => {
  const all = 'a/1.audio a/2.entry a/steps b/3.audio b/4.entry b/steps unlisted/steps'.split(' ');
  for (const name of all) addFile(name, Buffer.alloc(100));
  makeRoom(music(), [{ id: 'a' }, { id: 'b' }], 600, true, maxBytes);
  expect(Object.keys(contents()).join(' ')).toBe(expected);
});

test('a cover that had to make room stays as it is, and is named', async () => {
  await addTrack('a.m4a', { cover: jpeg('frame') });
  await tidied('a.m4a');
  const folder = undoFolderOf(await library.presence.check());
  for (const name of readdirSync(folder, { recursive: true }))
    if (name.endsWith('.entry')) rmSync(path.join(folder, name));
  expect(codesOf(await undone())).toEqual(['undo.not-kept cover']);
  expect((await readTrack(music('a.m4a'), true)).tags).toMatchObject({ artist: 'Kite', cover: FOUND.cover });
});

test.each(['changes.json', 'unfinished.json'])('a newer release’s %s is not written over', async (name) => {
  await addTrack('a.mp3');
  replaceFile(path.join(undoFolderOf(await library.presence.check()), name), '{"version":2}');
  const before = contents();
  expect((await corrected('a.mp3', { artist: 'Elm' }, 'id')).failures).toMatchObject([
    { problem: { code: 'store.unreadable' } },
  ]);
  expect(contents()).toEqual(before);
});

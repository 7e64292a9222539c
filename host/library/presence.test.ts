import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { appFolders } from '../system/folders';
import { replaceFile } from '../system/stored-file';
import { Library } from './library';
import { prepareFolder } from './prepare-folder';
import { addTrack, library, music, unmount } from './testing/library-rig';

const AWAY = { code: 'folder.unwritable', offer: 'start-afresh' };
const marker = (): string => music('.tunekeep-library');

test('a folder becomes a library when it is first written to, and not before', async () => {
  await library.assertWritable();
  expect([await library.presence.check(), readdirSync(music())]).toEqual([undefined, []]);
  const id = await library.presence.claim();
  expect([await library.presence.check(), existsSync(marker())]).toEqual([id, true]);
});

test('a library without a marker gets one, except in a dry run', async () => {
  await addTrack('a.mp3');
  await library.presence.check({ dryRun: true });
  expect(existsSync(marker())).toBe(false);
  const id = await library.presence.check();
  rmSync(marker());
  expect([await library.presence.check(), existsSync(marker())]).toEqual([id, true]);
});

test.each([[[]], [['desktop.ini', 'Other.mp3']]])(
  'a mount point that holds %j is a drive that is away',
  async (names) => {
    await addTrack('a.mp3');
    const id = await library.presence.check();
    const mount = unmount();
    for (const name of names) writeFileSync(music(name), 'x');
    await expect(library.presence.claim()).rejects.toMatchObject(AWAY);
    await expect(library.assertWritable()).rejects.toMatchObject(AWAY);
    await prepareFolder(music());
    expect(readdirSync(music()).sort()).toEqual(names.toSorted());
    mount();
    expect([await library.presence.check(), (await library.allTracks(false)).length]).toEqual([id, 1]);
  },
);

test('a track that an earlier release left under the mount point is not the library', async () => {
  for (const name of 'abc') await addTrack(`${name}.mp3`, { custom: { TUNEKEEP_VIDEO_ID: name.repeat(11) } });
  await library.presence.check();
  unmount();
  await addTrack('stray.mp3', { custom: { TUNEKEEP_VIDEO_ID: 'zzzzzzzzzzz' } });
  await expect(library.presence.check()).rejects.toMatchObject(AWAY);
});

test('a drive that is away at the first start of this release is known from the history', async () => {
  const saved = { type: 'done', results: [{ status: 'saved', path: music('Kite/a.mp3') }] };
  replaceFile(path.join(appFolders().data, 'history/1.jsonl'), `{}\n${JSON.stringify(saved)}`);
  await expect(library.presence.check()).rejects.toMatchObject(AWAY);
  mkdirSync(`${music()}al`);
  expect(await Library.at(`${music()}al`).presence.check()).toBeUndefined();
});

test('starting afresh makes another library, and leaves one that is there alone', async () => {
  const id = await library.presence.claim();
  expect(await library.presence.startAfresh()).toBe(false);
  const mount = unmount();
  expect(await library.presence.startAfresh()).toBe(true);
  expect(await library.presence.check()).not.toBe(id);
  mount();
  expect(await library.presence.check()).toBe(id);
});

test('a deleted folder is made again when it is named, but not under a mount point', async () => {
  const nested = Library.at(music('Drive/Songs'));
  await prepareFolder(nested.root);
  await nested.presence.claim();
  renameSync(nested.root, music('Moved'));
  await prepareFolder(nested.root);
  expect(existsSync(nested.root)).toBe(false);
  writeFileSync(music('Drive/other file'), '');
  await prepareFolder(nested.root);
  expect(await nested.presence.check()).toBeDefined();
});

test('a damaged marker still shows that the drive is there', async () => {
  const id = await library.presence.claim();
  writeFileSync(marker(), '');
  expect(await library.presence.check()).toBe(id);
});

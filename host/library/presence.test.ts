import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { appFolders } from '../system/folders';
import { replaceFile } from '../system/stored-file';
import { Library } from './library';
import { prepareFolder } from './prepare-folder';
import { addSound, addTrack, library, music, unmount, VIDEO } from './testing/library-rig';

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

test('nor is a folder within it written to, and a stray there does not bring it back', async () => {
  await library.withLock(() => addTrack('a.mp3'));
  unmount();
  await prepareFolder(music('Jazz/New'));
  await expect(Library.at(music('Jazz/New')).presence.claim()).rejects.toMatchObject(AWAY);
  expect(readdirSync(music())).toEqual([]);
  await addTrack('stray.mp3', { custom: { TUNEKEEP_VIDEO_ID: 'zzzzzzzzzzz' } });
  await expect(library.presence.check()).rejects.toMatchObject(AWAY);
});

test('a copy is a library of its own, while another path to it and its new place are the same one', async () => {
  const id = await library.presence.claim();
  const idAt = (name: string) => Library.at(music(`../${name}`)).presence.check();
  symlinkSync(music(), music('../Link'));
  cpSync(music(), music('../Car'), { recursive: true });
  const copyId = await idAt('Car');
  expect([copyId === id, await idAt('Link')]).toEqual([false, id]);
  renameSync(music(), music('../Moved'));
  cpSync(music('../Moved'), music('../Phone'), { recursive: true });
  expect([await idAt('Moved'), (await idAt('Phone')) === id, await idAt('Car')]).toEqual([id, false, copyId]);
});

test('a drive that is away at the first start of this release is known from the history', async () => {
  const saved = { type: 'done', results: [{ videoId: VIDEO, status: 'saved', path: music('Kite/a.mp3') }] };
  replaceFile(path.join(appFolders().data, 'history/1.jsonl'), `{}\n${JSON.stringify(saved)}`);
  await expect(library.presence.check()).rejects.toMatchObject(AWAY);
  addSound('other.mp3');
  await addTrack('stray.mp3', { custom: { TUNEKEEP_VIDEO_ID: 'zzzzzzzzzzz' } });
  await expect(library.presence.check()).rejects.toMatchObject(AWAY);
  await addTrack('renamed.mp3');
  expect(await library.presence.check()).toBeDefined();
  mkdirSync(`${music()}al`);
  expect(await Library.at(`${music()}al`).presence.check()).toBeUndefined();
});

test('starting afresh makes another library, and leaves one that is there alone', async () => {
  await addTrack('a.mp3');
  const id = await library.presence.claim();
  expect(await library.presence.startAfresh()).toBe(false);
  const mount = unmount();
  expect(await library.presence.startAfresh()).toBe(true);
  expect(await library.presence.check()).not.toBe(id);
  mount();
  expect(await library.presence.check()).toBe(id);
  rmSync(music('a.mp3'));
  expect([await library.presence.startAfresh(), (await library.presence.check()) === id]).toEqual([true, false]);
});

test.each([
  ['it is deleted', () => rmSync(music('Drive/Songs'), { recursive: true }), true],
  ['its parent is deleted', () => rmSync(music('Drive'), { recursive: true }), true],
  [
    'its drive leaves a mount point',
    () => renameSync(music('Drive'), music('Away')) ?? mkdirSync(music('Drive')),
    false,
  ],
])('a folder that is named again after %s', async (_, remove, isMade) => {
  const nested = Library.at(music('Drive/Songs'));
  await prepareFolder(nested.root);
  await nested.presence.claim();
  remove();
  nested.presence.assumePrepared();
  const isNewInDryRun = await nested.presence.check({ dryRun: true }).then(
    () => true,
    () => false,
  );
  await prepareFolder(nested.root);
  expect([isNewInDryRun, existsSync(nested.root)]).toEqual([isMade, isMade]);
});

test('a damaged marker still shows that the drive is there', async () => {
  const id = await library.presence.claim();
  writeFileSync(marker(), '');
  expect(await library.presence.check()).toBe(id);
});

import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { Library } from '../library/library';
import { addTrack, library, music, unmount, VIDEO } from '../library/testing/library-rig';
import { appFolders } from '../system/folders';
import { changeSettings } from '../system/settings';
import { replaceFile } from '../system/stored-file';
import { followAgain, sourceOf, sourcesToFollow } from './follows';
import { openFollowIn } from './in-library';
import { fileNameOf, followFiles, removeFollow } from './store';

const link = 'https://www.youtube.com/playlist?list=PL0123456789';
const doneIn = async (where: Library) => (await openFollowIn(where, link, {})).read(link).done;
const finish = async (where: Library, videoId: string) =>
  (await openFollowIn(where, link, {})).change(link, (follow) => ({ ...follow, done: [...follow.done, videoId] }));

function other(name: string): Library {
  mkdirSync(music(`../${name}`), { recursive: true });
  return Library.at(music(`../${name}`));
}

beforeEach(async () => {
  await changeSettings({ folder: music() }, async (folder) => folder);
  const version1 = { version: 1, link, givenLink: link, title: 'List', rules: {}, before: [], pending: [], newest: [] };
  replaceFile(
    path.join(appFolders().data, 'follows', fileNameOf(link)),
    JSON.stringify({ ...version1, done: [VIDEO] }),
  );
});

test('what is done is known for each library, and what version 1 noted is the music folder’s', async () => {
  await finish(other('Car'), 'bbbbbbbbbbb');
  await finish(library, 'ccccccccccc');
  expect([await doneIn(library), await doneIn(other('Car')), await doneIn(other('Phone'))]).toEqual([
    [VIDEO, 'ccccccccccc'],
    ['bbbbbbbbbbb'],
    [],
  ]);
});

test('a folder that an earlier release filled by --out keeps what was done there', async () => {
  await addTrack('../Car/a.mp3');
  expect(await doneIn(other('Car'))).toEqual([VIDEO]);
});

test('what version 1 noted is not the music folder’s if it went into another', async () => {
  replaceFile(path.join(appFolders().cache, 'library-0123.json'), JSON.stringify([['a.mp3', [VIDEO]]]));
  await finish(library, 'ccccccccccc');
  await addTrack('../Car/a.mp3');
  expect([await doneIn(library), await doneIn(other('Car'))]).toEqual([['ccccccccccc'], [VIDEO]]);
});

test('what an export notes as done is of the library that it was imported into', async () => {
  await removeFollow(link);
  await followAgain(link, { title: 'List', rules: {}, done: [VIDEO], before: [] }, other('Car').root);
  expect([await doneIn(library), await doneIn(other('Car'))]).toEqual([[], [VIDEO]]);
});

test('an imported list goes to the folder that was shown, though the music folder has changed', async () => {
  await removeFollow(link);
  const [{ follow }] = sourcesToFollow([{ link, title: 'List', rules: { folder: '../Side' }, done: [], before: [] }]);
  await changeSettings({ folder: music('Deep') }, async (folder) => folder);
  await followAgain(link, follow);
  expect(sourceOf(followFiles.read(link)).folder).toBe(music('../Side'));
});

test('a list is not checked while its drive is away', async () => {
  await finish(library, 'ccccccccccc');
  unmount();
  await expect(doneIn(library)).rejects.toMatchObject({ offer: 'start-afresh' });
});

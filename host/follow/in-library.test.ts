import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { Library } from '../library/library';
import { addTrack, library, music, unmount, VIDEO } from '../library/testing/library-rig';
import { appFolders } from '../system/folders';
import { changeSettings } from '../system/settings';
import { replaceFile } from '../system/stored-file';
import { openFollowIn } from './in-library';
import { fileNameOf } from './store';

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

test('a list is not checked while its drive is away', async () => {
  await finish(library, 'ccccccccccc');
  unmount();
  await expect(doneIn(library)).rejects.toMatchObject({ offer: 'start-afresh' });
});

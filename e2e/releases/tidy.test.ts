import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { home } from '../rig/fixtures';
import { TagEditor } from '../rig/tag-editor';
import { restoreHome } from './keep';

const recorded = (name: string): string => path.join(import.meta.dirname, '1.1.0', name);
const editor = new TagEditor();
afterAll(() => editor.close());

/** Each track as mutagen reads it, and the text of each other file. */
async function contentsOf(folder: string) {
  const contents = {};
  for (const name of home.files(folder)) {
    const file = path.join(folder, name);
    const isText = /\.(lrc|m3u8)$/.test(name);
    // Whether a plain text is stored in one byte or two is no difference.
    contents[name] = isText ? readFileSync(file, 'utf8') : (await editor.read(file)).every.map((entry) => entry.replace(/encoding=<.*?>/, ''));
  }
  return contents;
}

test.each([['undo'], ['tidy --undo']])('"%s" takes back a tidy of release 1.1.0, in every format', async (command) => {
  restoreHome(recorded('tidied'), home);
  const { status, lines } = await home.json(...command.split(' '));
  expect([status, ...lines.map((line) => line.status)]).toEqual([0, 'undone', 'undone', 'undone']);
  expect(await contentsOf(home.music)).toEqual(await contentsOf(recorded('untidied/Music')));
  expect((await home.run('verify')).stdout).toContain('3 whole');
  expect((await home.run(...command.split(' '))).status).toBe(1);
});

test.each([
  ['YouTube', 'YouTube'],
  ['Mine', 'Tides'],
])('with the album %s in an APE tag, which 1.1.0 never changed, its tidy is undone to %s', async (inApe, album) => {
  restoreHome(recorded('tidied'), home);
  const mp3 = () => home.path('Music', home.songs().find((name) => name.endsWith('.mp3')));
  await editor.edit(mp3(), { ape: { Album: inApe }, id3Version: 3 });
  await home.run('undo');
  expect(await editor.read(mp3())).toMatchObject({ fields: { album: [album] }, ape: { Album: inApe } });
});

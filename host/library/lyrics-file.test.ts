import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { withWorkFolder } from './folder';
import { addLyricsFile, moveLyricsFile, removeLyricsFile } from './lyrics-file';

/** The lyrics files that a folder with these files has after a step. */
async function after(files: Record<string, string>, step: (root: string) => Promise<void>): Promise<object> {
  const root = mkdtempSync(path.join(tmpdir(), 'tunekeep-lyrics-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(root, name), text);
  await step(root);
  const names = readdirSync(root).filter((name) => name.endsWith('.lrc'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(path.join(root, name), 'utf8')]));
}

const move = (root: string): Promise<void> =>
  withWorkFolder(root, (work) => moveLyricsFile(work, path.join(root, 'old.mp3'), path.join(root, 'new.mp3')));

test.each([
  ['follow their track', { 'old.lrc': 'la' }, { 'new.lrc': 'la' }],
  ['also stay with its other format', { 'old.lrc': 'la', 'old.opus': '' }, { 'old.lrc': 'la', 'new.lrc': 'la' }],
  ['leave no copy once the last format has gone', { 'old.lrc': 'la', 'new.lrc': 'la' }, { 'new.lrc': 'la' }],
  ['never replace other words', { 'old.lrc': 'la', 'new.lrc': 'hum' }, { 'old.lrc': 'la', 'new.lrc': 'hum' }],
])('lyrics %s', async (_, files, expected) => {
  expect(await after(files, move)).toEqual(expected);
});

test('lyrics are removed only while they are as we wrote them', async () => {
  const remove = (root: string): Promise<void> => removeLyricsFile(path.join(root, 'song.mp3'), 'la');
  expect(await after({ 'song.lrc': 'la' }, remove)).toEqual({});
  expect(await after({ 'song.lrc': 'la la' }, remove)).toEqual({ 'song.lrc': 'la la' });
});

test('new lyrics never replace a file that is there', async () => {
  const add = async (root: string): Promise<void> =>
    void (await withWorkFolder(root, (work) => addLyricsFile(work, path.join(root, 'song.mp3'), 'la')));
  expect(await after({}, add)).toEqual({ 'song.lrc': 'la' });
  expect(await after({ 'song.lrc': 'hum' }, add)).toEqual({ 'song.lrc': 'hum' });
});

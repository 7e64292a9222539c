import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import * as files from 'node:fs/promises';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { DEFAULT_PATTERN } from '../../../shared/path-pattern';
import { changeSettings, readSettings } from '../../system/settings';
import { Undo } from '../changes/undo';
import { Library } from '../library';
import { writePlaylistFile } from '../playlists/ours';
import { prepareFolder } from '../prepare-folder';
import { removeAll } from '../removal/remove';
import { removedTracks } from '../removal/removed-tracks';
import { removedVideos } from '../removal/removed-videos';
import { DRIFT } from '../testing/changing';
import { addFile, addSound, addTrack, contents, library, music, VIDEO } from '../testing/library-rig';
import { moveMusic } from './move-music';

vi.mock('node:fs/promises', { spy: true });

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => !name.includes('.tunekeep') && statSync(path.join(folder, name)).isFile())
    .sort();
const linesOf = (file: string) => readFileSync(file, 'utf8').match(/^[^#\r\n].*/gm);
const other = (id: string) => ({ title: id, custom: { TUNEKEEP_VIDEO_ID: id.repeat(11) } });

async function moved(folder: string, onProgress = (_done: number, _stop: AbortController) => {}) {
  const [stop, failures] = [new AbortController(), []];
  await changeSettings({ folder: library.root }, prepareFolder);
  await moveMusic(library, folder, {
    signal: stop.signal,
    onProgress: (done) => onProgress(done, stop),
    onFailure: (name, { code }) => failures.push(`${name} ${code}`),
  });
  return failures;
}

test.each(['by links', 'by copies'])(
  'tracks, lyrics, playlists and undo move %s, and other tools’ files stay',
  async (way) => {
    if (way === 'by copies') vi.mocked(files.link).mockRejectedValue(new Error('Another drive'));
    const tracks = [await addTrack(`${DRIFT}.mp3`), await addTrack('b.opus', other('b')), addSound('Tape.flac')];
    await writePlaylistFile(library, {
      id: 'PL1',
      title: 'Ours',
      isComplete: true,
      tracks: tracks.map((file) => ({ path: file, artist: '', title: '' })),
    });
    addFile(`${DRIFT}.lrc`, 'La');
    addFile('Mixed.m3u', 'Kite\\Kite - Drift.mp3\r\nTape.flac\r\n');
    addFile('All.m3u', `${DRIFT}.mp3\n`);
    await removeAll(library, [music('b.opus')], crypto.randomUUID());
    const [bytes, { mtimeMs }] = [readFileSync(tracks[0]), statSync(tracks[0])];

    const to = Library.at(music('../New'));
    expect(await moved(to.root)).toEqual([]);
    vi.mocked(files.link).mockReset();
    expect(readSettings().folder).toBe(to.root);
    expect(filesIn(to.root)).toEqual(['All.m3u', `${DRIFT}.lrc`, `${DRIFT}.mp3`, 'Ours.m3u8']);
    expect(readdirSync(library.root).sort()).toEqual(['.tunekeep-library', 'Mixed.m3u', 'Tape.flac']);
    expect(readFileSync(to.fileAt(`${DRIFT}.mp3`))).toEqual(bytes);
    expect(statSync(to.fileAt(`${DRIFT}.mp3`)).mtimeMs).toBeCloseTo(mtimeMs, -1);
    expect(linesOf(music('Mixed.m3u'))).toEqual(['..\\New\\Kite\\Kite - Drift.mp3', 'Tape.flac']);

    const undo = await Undo.ofLast(to, {});
    await undo.take(undo.steps[0], { pattern: DEFAULT_PATTERN });
    expect(linesOf(to.fileAt('Ours.m3u8'))).toEqual([`${DRIFT}.mp3`, 'b.opus', '../Music/Tape.flac']);
    expect(await library.presence.check()).not.toBe(await to.presence.check());
  },
);

test('a move that is stopped leaves everything as it was', async () => {
  await addTrack(`${DRIFT}.mp3`);
  await addTrack('b.mp3', other('b'));
  const before = contents();
  await expect(moved(music('../New'), (done, stop) => done === 1 && stop.abort())).rejects.toThrow();
  expect([contents(), filesIn(music('../New')), readSettings().folder]).toEqual([before, [], library.root]);
});

test('the new folder may lie inside the old one, and the other way round', async () => {
  await addTrack(`${DRIFT}.mp3`);
  await addTrack('Kept/b.mp3', other('b'));
  const id = await library.presence.check();
  await moved(music('Kept'));
  expect(Object.keys(contents()).filter((name) => name.endsWith('.mp3'))).toEqual([`Kept/${DRIFT}.mp3`, 'Kept/b.mp3']);
  const inner = Library.at(music('Kept'));
  expect(await inner.presence.check()).toBe(id);
  await moveMusic(inner, library.root, { signal: new AbortController().signal, onProgress() {}, onFailure() {} });
  expect([filesIn(library.root), await library.presence.check()]).toEqual([[`${DRIFT}.mp3`, 'b.mp3'], id]);
});

test('another library keeps its own files and its id, and lyrics stay for a file that shares them', async () => {
  await addTrack('a.mp3');
  await addTrack('c.mp3', other('c'));
  addSound('a.flac');
  addFile('a.lrc', 'La');
  await removeAll(library, [music('c.mp3')], crypto.randomUUID());
  await addTrack('../New/a.mp3', other('b'));
  const to = Library.at(music('../New'));
  const [id, theirs] = [await to.presence.check(), readFileSync(to.fileAt('a.mp3'))];
  await moved(to.root);
  expect(filesIn(to.root)).toEqual([`a [${VIDEO}].lrc`, `a [${VIDEO}].mp3`, 'a.mp3']);
  expect([readFileSync(to.fileAt('a.mp3')), await to.presence.check()]).toEqual([theirs, id]);
  expect([filesIn(library.root), removedVideos(id)]).toEqual([['a.flac', 'a.lrc'], ['c'.repeat(11)]]);
  expect([await removedTracks(library), await removedTracks(to)]).toMatchObject([[], [{ title: 'c' }]]);
});

test('a link in the new folder is no twin of the track that it leads to', async () => {
  const bytes = readFileSync(await addTrack('a.mp3'));
  mkdirSync(music('../New'));
  symlinkSync(music('a.mp3'), music('../New/a.mp3'));
  await moved(music('../New'));
  expect(readFileSync(music(`../New/a [${VIDEO}].mp3`))).toEqual(bytes);
});

test('a playlist in the new folder is never written over, and one that is there already is not made twice', async () => {
  const tracks = [{ path: await addTrack('a.mp3'), artist: '', title: '' }];
  await writePlaylistFile(library, { id: 'PL1', title: 'Ours', isComplete: true, tracks });
  const edited = `${contents()['Ours.m3u8']}# My note\n`;
  addFile('../New/Ours.m3u8', edited);
  for (const name of ['Mine.m3u', '../New/Mine.m3u']) addFile(name, 'a.mp3\n');
  await moved(music('../New'));
  expect(filesIn(music('../New'))).toEqual(['Mine.m3u', 'Ours (2).m3u8', 'Ours.m3u8', 'a.mp3']);
  expect(readFileSync(music('../New/Ours.m3u8'), 'utf8')).toBe(edited);
});

test('lines keep their meaning: from the music folder, to a drive that is away, to the web, to a removed track', async () => {
  const tracks = [{ path: await addTrack('a.mp3'), artist: '', title: '' }];
  await addTrack('b.mp3', other('b'));
  await writePlaylistFile(library, { id: 'PL1', title: 'Ours', isComplete: true, tracks });
  addFile('Ours.m3u8', `${contents()['Ours.m3u8']}../Nas/x.mp3\nhttp://radio.example/a\n~/x.mp3\nspotify:track:a\n`);
  symlinkSync(library.root, music('../Link'));
  addFile('Linked.m3u', `${music('../Link/a.mp3')}\n`);
  addFile('Lists/mpd.m3u', 'a.mp3\nb.mp3\n');
  addFile('Lists/mixed.m3u', 'a.mp3\n../../Nas/x.mp3\nb.mp3\n');
  await removeAll(library, [music('b.mp3')], crypto.randomUUID());
  mkdirSync(music('../Far'));
  await moved(music('../Far/New'));
  expect(['../Far/New/Ours.m3u8', '../Far/New/Lists/mpd.m3u', 'Lists/mixed.m3u'].map(music).map(linesOf)).toEqual([
    ['a.mp3', '../../Nas/x.mp3', 'http://radio.example/a', '~/x.mp3', 'spotify:track:a'],
    ['a.mp3', 'b.mp3'],
    ['../Far/New/a.mp3', '../../Nas/x.mp3', '../Far/New/b.mp3'],
  ]);
  expect(linesOf(music('../Far/New/Linked.m3u'))).toEqual([music('../Far/New/a.mp3')]);
});

test('removed tracks go along when no others are left, and a move to the same folder changes nothing', async () => {
  await removeAll(library, [await addTrack('a.mp3')], crypto.randomUUID());
  expect([await moved(library.root), await removedTracks(library)]).toMatchObject([[], [{}]]);
  const to = Library.at(music('../New'));
  await moved(to.root);
  const undo = await Undo.ofLast(to, {});
  await undo.take(undo.steps[0], { pattern: DEFAULT_PATTERN });
  expect(filesIn(to.root)).toEqual(['a.mp3']);
});

test('a track does not take the name of another song that has lyrics', async () => {
  await addTrack('a.mp3');
  addSound('../New/a.flac');
  addFile('../New/a.lrc', 'Theirs');
  await moved(music('../New'));
  expect(filesIn(music('../New'))).toContain(`a [${VIDEO}].mp3`);
});

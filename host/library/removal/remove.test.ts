import { chmodSync, existsSync, readFileSync, readlinkSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { FORMAT_NAMES } from '../../../shared/formats';
import { DEFAULT_PATTERN } from '../../../shared/path-pattern';
import { ChangeLog } from '../changes/change-log';
import { Undo } from '../changes/undo';
import { playlistsByOwner, writePlaylistFile } from '../playlists/ours';
import { corrected, DRIFT, undone } from '../testing/changing';
import { addFile, addSound, addTrack, contents, library, music, VIDEO } from '../testing/library-rig';
import { BIN, sweepBin } from './bin';
import { removeAll } from './remove';
import { emptyBin, removedTracks } from './removed-tracks';
import { removedVideos } from './removed-videos';

const DAY_MS = 24 * 3_600_000;
const removed = (names: string | string[], id = crypto.randomUUID()) =>
  removeAll(library, [names].flat().map(music), id);
const listed = (name = 'Tides.m3u8') =>
  readFileSync(music(name), 'utf8')
    .match(/^[^#\n].*$/gm)
    ?.join(' ');
afterEach(() => vi.useRealTimers());

async function addList(...titles: string[]) {
  for (const title of new Set(titles)) await addTrack(`${title}.mp3`, { title });
  const tracks = titles.map((title) => ({ path: music(`${title}.mp3`), artist: 'Kite', title }));
  await writePlaylistFile(library, { id: 'PLtides', title: 'Tides', isComplete: true, tracks });
}

test.each(FORMAT_NAMES)('an %s leaves with its lyrics and its folder, and comes back byte for byte', async (format) => {
  await addTrack(`${DRIFT}.${format}`);
  addFile(`${DRIFT}.lrc`, '[00:01]La');
  addFile(`${DRIFT}.${format}.lrc`, '[00:02]La');
  const before = contents();
  expect((await removed(`${DRIFT}.${format}`)).failures).toEqual([]);
  expect([contents(), existsSync(music('Kite')), await library.allTracks(true)]).toEqual([{}, false, []]);
  expect(removedVideos(library.presence.lastId)).toEqual([VIDEO]);
  expect(await undone({ dryRun: true })).toMatchObject([{ status: 'planned', path: music(`${DRIFT}.${format}`) }]);
  expect(await undone()).toMatchObject([{ status: 'undone', restoresTrack: true, warnings: [] }]);
  expect([contents(), existsSync(music(BIN)), await undone()]).toEqual([before, false, undefined]);
});

test('tracks leave our playlist, each time that it names them, and not the user’s', async () => {
  await addList('a', 'b', 'c', 'b', 'd');
  addFile('Mine.m3u', 'b.mp3\r\n');
  const before = contents();
  await removed(['d.mp3', 'b.mp3', 'a.mp3']);
  expect([listed(), contents()['Mine.m3u']]).toEqual(['c.mp3', 'b.mp3\r\n']);
  expect(contents()['Tides.m3u8'].match(/#EXTINF/g)).toHaveLength(1);
  await undone();
  expect(contents()).toEqual(before);
});

test('one track comes back to its place in a playlist that has changed since', async () => {
  await addList('a', 'b', 'c', 'd');
  await removed(['c.mp3', 'a.mp3']);
  renameSync(music('Tides.m3u8'), music('Renamed.m3u8'));
  const { changeId, stepId } = (await removedTracks(library)).find(({ title }) => title === 'c');
  const undo = await Undo.of(library, changeId);
  await undo.take(
    undo.steps.find(({ id }) => id === stepId),
    { pattern: DEFAULT_PATTERN },
  );
  expect(listed('Renamed.m3u8')).toBe('b.mp3 c.mp3 d.mp3');
  expect(await removedTracks(library)).toMatchObject([{ title: 'a' }]);
});

test('tracks come back to their places in any order, also after the playlist was written anew', async () => {
  await addList('a', 'b', 'c', 'd');
  const before = contents();
  await removed(['a.mp3', 'b.mp3', 'd.mp3']);
  const tracks = [{ path: music('c.mp3'), artist: 'Kite', title: 'c' }];
  await writePlaylistFile(library, { id: 'PLtides', title: 'Tides', isComplete: true, tracks });
  expect((await playlistsByOwner(library)).edited).toEqual([]);
  const undo = await Undo.ofLast(library, {});
  for (const at of [2, 0, 1]) await undo.take(undo.steps[at], { pattern: DEFAULT_PATTERN });
  expect(contents()).toEqual(before);
});

test('a playlist that has lost the mark gets the track last, and a spent mark goes', async () => {
  await addList('a', 'b', 'c');
  await removed('c.mp3');
  await emptyBin(library);
  await removed('a.mp3');
  const text = contents()['Tides.m3u8'];
  expect(text.match(/REMOVED/g)).toHaveLength(1);
  addFile('Tides.m3u8', text.replace(/#TUNEKEEP-REMOVED.*\n/, ''));
  await undone();
  expect(listed()).toBe('b.mp3 a.mp3');
});

test('another tool’s file, one outside the library and a read-only one are never removed', async () => {
  addSound('Tape.mp3');
  await addTrack('../Outside.mp3');
  chmodSync(await addTrack('Locked.mp3'), 0o444);
  const before = contents();
  const { failures } = await removed(['Tape.mp3', '../Outside.mp3', 'Locked.mp3', 'Gone.mp3', '']);
  const codes = failures.map(({ problem }) => problem.code.replace('file.', ''));
  expect(codes).toEqual(['not-ours', 'not-ours', 'read-only', 'missing', 'not-ours']);
  expect([contents(), existsSync(music('../Outside.mp3')), await undone()]).toEqual([before, true, undefined]);
});

test('lyrics that another file shares stay, a link is removed as a link, and a repeated request is done once', async () => {
  await addTrack('a.mp3');
  addSound('a.flac');
  addFile('a.lrc', 'La');
  await addTrack('b.mp3');
  symlinkSync('b.mp3', music('link.mp3'));
  const [before, id] = [contents(), crypto.randomUUID()];
  for (const _ of [1, 2]) expect((await removed(['a.mp3', 'link.mp3'], id)).failures).toEqual([]);
  expect(Object.keys(contents())).toEqual(['a.flac', 'a.lrc', 'b.mp3']);
  await undone();
  expect([contents(), readlinkSync(music('link.mp3')), existsSync(music(BIN))]).toEqual([before, 'b.mp3', false]);
});

test('a track whose name was taken comes back beside the newcomer', async () => {
  await addList('a');
  await removed('a.mp3');
  addFile('a.mp3', 'newcomer');
  expect(await undone()).toMatchObject([{ notes: [{ code: 'undo.name-taken' }] }]);
  expect([readFileSync(music('a.mp3'), 'utf8'), listed()]).toEqual(['newcomer', `a [${VIDEO}].mp3`]);
});

test('a removal outlasts a hundred other changes, and is deleted after 30 days', async () => {
  await addList('a', 'b');
  await removed('a.mp3');
  for (let year = 1900; year <= 2001; year++) await corrected('b.mp3', { year });
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 29 * DAY_MS });
  await sweepBin(library, Date.now());
  expect(await removedTracks(library)).toMatchObject([{ title: 'a' }]);
  vi.setSystemTime(Date.now() + 2 * DAY_MS);
  await sweepBin(library, Date.now());
  expect([await removedTracks(library), existsSync(music(BIN))]).toEqual([[], false]);
  expect(ChangeLog.of(library.presence.lastId).changes).toHaveLength(100);
});

test('an emptied bin leaves nothing to undo, and one that the user deleted is named', async () => {
  await addList('a', 'b');
  await removed('a.mp3');
  await emptyBin(library);
  expect([existsSync(music(BIN)), await undone()]).toEqual([false, undefined]);
  await removed('b.mp3');
  rmSync(music(BIN), { recursive: true });
  expect(await undone()).toMatchObject([{ status: 'skipped', notes: [{ code: 'undo.file-gone' }] }]);
});

test.each(['removal', 'return'])('a %s that is cut off after its rename is finished by the next lock', async (cut) => {
  await addList('a', 'b');
  addFile('a.lrc', 'La');
  const before = contents();
  if (cut === 'return') await removed('a.mp3');
  const crash = vi.spyOn(ChangeLog.prototype, 'finish').mockImplementationOnce(() => {
    throw new Error('Crash');
  });
  await (cut === 'return' ? undone() : removed('a.mp3'));
  crash.mockRestore();
  await library.finishCutOffChange();
  expect(await removedTracks(library)).toHaveLength(cut === 'return' ? 0 : 1);
  await undone();
  expect(contents()).toEqual(before);
});

test('notes and pictures of the same name are the user’s, and stay', async () => {
  await addTrack('a.mp3');
  for (const name of ['a.pdf', 'a.txt', 'a.jpg']) addFile(name, 'Mine');
  await removed('a.mp3');
  await emptyBin(library);
  expect(Object.keys(contents())).toEqual(['a.jpg', 'a.pdf', 'a.txt']);
});

test('a track that was saved again is not listed twice when the old one comes back', async () => {
  await addList('a', 'b');
  await removed('a.mp3');
  await addList('a', 'b');
  await undone();
  expect([listed(), contents()['Tides.m3u8']]).toEqual(['a.mp3 b.mp3', expect.not.stringContaining('REMOVED')]);
});

test('another song that has taken its name and its line does not stand for it', async () => {
  await addList('a');
  await removed('a.mp3');
  const path = await addTrack('a.mp3', { custom: { TUNEKEEP_VIDEO_ID: 'b'.repeat(11) } });
  const tracks = [{ path, artist: 'Kite', title: 'a' }];
  await writePlaylistFile(library, { id: 'PLtides', title: 'Tides', isComplete: true, tracks });
  await undone();
  expect(listed()).toBe(`a [${VIDEO}].mp3 a.mp3`);
});

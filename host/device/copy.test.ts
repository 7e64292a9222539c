import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { parseFile } from 'music-metadata';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DEFAULT_SETTINGS } from '../../shared/settings';
import { hashOfRoot } from '../library/marker';
import { corrected } from '../library/testing/changing';
import { addFile, addSound, addTrack, contents, library, music } from '../library/testing/library-rig';
import * as space from '../system/free-space';
import { copyToDevice } from './copy';
import { Device } from './device';
import { deviceName } from './names';

const stick = (name = '') => music(path.join('../Stick', name));
const onStick = () =>
  readdirSync(stick(), { recursive: true })
    .filter((name) => !name.startsWith('.') && statSync(stick(name)).isFile())
    .sort();
const road = (...titles: string[]) => addFile('Road.m3u8', titles.map((title) => `${title}.mp3`).join('\n'));
const ROAD = { playlist: 'Road.m3u8' };
beforeEach(() => mkdirSync(stick()));
afterEach(() => vi.restoreAllMocks());

/** The names that were written, or the codes of the failures. */
async function copied(wish = {}, afterEachTrack = () => {}): Promise<string[]> {
  const written = [];
  await copyToDevice(
    library,
    { folder: stick(), ...wish },
    {
      settings: { ...DEFAULT_SETTINGS, folder: library.root },
      signal: new AbortController().signal,
      onPlan: () => undefined,
      onTrack: ({ name, isCurrent }, failure) => {
        if (!isCurrent) written.push(failure?.code ?? name);
        afterEachTrack();
      },
    },
  );
  return written;
}

async function addSongs(...titles: string[]) {
  for (const title of titles)
    await addTrack(`${title}.mp3`, { title, custom: { TUNEKEEP_VIDEO_ID: title.padEnd(11, '_') } });
}

test('any text gives a name that FAT32 and an old player take', () => {
  const isPlain = (text: string) => /^(?![ .#])(?!.*["*/:<>?\\|])[ -~]{1,50}(?<![ .])$/.test(deviceName(text, 50));
  fc.assert(
    fc.property(
      fc.string({
        unit: fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom(...' .#:…')),
        maxLength: 90,
      }),
      isPlain,
    ),
    { seed: 22, numRuns: 500 },
  );
  expect(['Кино: Звезда 🔥', 'AUX', 'Marée?'].map((name) => deviceName(name, 50))).toEqual([
    'Kino - Zvezda',
    'AUX_',
    'Maree',
  ]);
});

test('the library goes by artist and album, with an .m3u that ffmpeg’s tracks are found by', async () => {
  await addTrack('1.opus', { title: 'Marée?', album: 'Tides', track: 10, disc: 1 });
  await addTrack('2.mp3', { title: 'Coda', album: 'Tides', track: 1, disc: 2, artist: 'Elm' });
  addSound('Tape.flac');
  addFile('Lists/Été.m3u8', '../2.mp3\ngone.mp3\n../1.opus\n');
  const before = contents();
  const names = ['Kite/Tides/1-10 Maree.opus', 'Kite/Tides/2-01 Elm - Coda.mp3', 'Unknown Artist/Tape.flac'];
  expect(await copied()).toEqual(names);
  expect(onStick()).toEqual(['Ete.m3u', ...names]);
  expect(readFileSync(stick(names[0]))).toEqual(readFileSync(music('1.opus')));
  expect(readFileSync(stick('Ete.m3u'), 'latin1')).toBe(
    `#EXTM3U\r\n#EXTINF:2,Elm - Coda\r\n${names[1]}\r\n#EXTINF:2,Kite - Maree?\r\n${names[0]}\r\n`,
  );
  const times = () => onStick().map((name) => statSync(stick(name)).ctimeMs);
  const first = times();
  expect([await copied(), times(), contents()]).toEqual([[], first, before]);
});

test('a changed playlist is renumbered without a copy, and a corrected track replaces its old file', async () => {
  await addSongs('a', 'b', 'c', 'd');
  road('a', 'b', 'c', 'a');
  expect(await copied(ROAD)).toHaveLength(4);
  road('d', 'c', 'a');
  expect(await copied(ROAD)).toEqual(['Road/001 Kite - d.mp3']);
  await corrected('c.mp3', { title: 'e' });
  expect(await copied(ROAD)).toEqual(['Road/002 Kite - e.mp3']);
  const names = ['001 Kite - d.mp3', '002 Kite - e.mp3', '003 Kite - a.mp3'];
  expect(onStick()).toEqual([...names, 'Road.m3u'].map((name) => `Road/${name}`));
  expect(readFileSync(stick('Road/Road.m3u'), 'latin1').match(/^\d.*3/gm)).toEqual(names);
  expect(readFileSync(stick(`Road/${names[2]}`))).toEqual(readFileSync(music('a.mp3')));
});

test('nothing is touched that is not ours: a file in the way, one that the user has edited, another’s playlist', async () => {
  await addSongs('a', 'b', 'c');
  road('a', 'b', 'c');
  mkdirSync(stick('ROAD'));
  for (const name of ['001 KITE - A.mp3', 'road.m3u']) writeFileSync(stick(`ROAD/${name}`), 'theirs');
  await copied(ROAD);
  const [second, third] = ['002 Kite - b.mp3', '003 Kite - c.mp3'].map((name) => stick(`ROAD/${name}`));
  writeFileSync(second, Buffer.alloc(statSync(second).size, 1));
  appendFileSync(third, 'their tag');
  const theirs = () =>
    [stick('ROAD/001 KITE - A.mp3'), stick('ROAD/road.m3u'), second, third].map((file) => readFileSync(file));
  const before = theirs();
  road('a');
  await copied(ROAD);
  expect(theirs()).toEqual(before);
  expect(onStick().filter((name) => name.includes('(2)'))).toEqual(['ROAD/001 Kite - a (2).mp3', 'ROAD/Road (2).m3u']);
});

test('a record that names a file outside the folder is not believed', async () => {
  await addSongs('a', 'b');
  road('a', 'b');
  await copied(ROAD);
  const record = stick(`.tunekeep-copy/${hashOfRoot(library.root)}/record.jsonl`);
  writeFileSync(record, readFileSync(record, 'utf8').replaceAll('Road/002 Kite - b.mp3', '../Music/b.mp3'));
  road('a');
  await copied(ROAD);
  expect(existsSync(music('b.mp3'))).toBe(true);
});

test('unplugged, a copy stops and writes nothing under the mount point; plugged in, it goes on', async () => {
  await addSongs('a', 'b', 'c');
  const unplug = () => {
    renameSync(stick(), stick('../Pulled'));
    mkdirSync(stick());
  };
  await expect(copied({}, unplug)).rejects.toMatchObject({ code: 'device.unplugged' });
  expect(readdirSync(stick())).toEqual([]);
  renameSync(stick('../Pulled'), stick());
  expect(await copied()).toEqual(['Kite/Kite - b.mp3', 'Kite/Kite - c.mp3']);
  truncateSync(stick('Kite/Kite - b.mp3'), 5000);
  expect([await copied(), onStick().length]).toEqual([['Kite/Kite - b.mp3'], 3]);
});

test('a copy that is cut off at any of its steps is finished by the next', async () => {
  await addSongs('a', 'b', 'c', 'd');
  for (let cutAt = 1, wasCut = true; wasCut; cutAt++) {
    const folder = stick(String(cutAt));
    road('a', 'b', 'c');
    await copied({ ...ROAD, folder });
    road('d', 'b', 'a');
    let steps = 0;
    for (const step of ['note', 'setAside', 'place'] as const) {
      const real = Device.prototype[step];
      vi.spyOn(Device.prototype, step).mockImplementation(function (...given) {
        if (++steps >= cutAt) throw new Error('Cut off');
        return real.apply(this, given);
      });
    }
    await copied({ ...ROAD, folder }).catch(() => undefined);
    wasCut = steps >= cutAt;
    vi.restoreAllMocks();
    await copied({ ...ROAD, folder });
    expect(readdirSync(`${folder}/Road`)).toEqual([
      '001 Kite - d.mp3',
      '002 Kite - b.mp3',
      '003 Kite - a.mp3',
      'Road.m3u',
    ]);
    expect(readdirSync(`${folder}/.tunekeep-copy/${hashOfRoot(library.root)}`)).toEqual(['record.jsonl']);
  }
});

test('as MP3, each format keeps its length and its tags, and one that is damaged fails alone', async () => {
  const cover = execFileSync('ffmpeg', '-v error -f lavfi -i color=red:s=64x64 -frames:v 1 -f mjpeg -'.split(' '));
  await addTrack('a.opus', { title: 'Marée', cover });
  await addTrack('b.m4a', { title: 'B' });
  addSound('c.flac');
  addFile('bad.opus', 'not audio');
  await copied({ paths: [music('a.opus')] });
  const names = ['Kite/Kite - B.mp3', 'Kite/Kite - Maree.mp3', 'Unknown Artist/c.mp3'];
  expect(await copied({ asMp3: true })).toEqual([names[0], names[1], 'ffmpeg.failed', names[2]]);
  expect(onStick()).toEqual(names);
  const parsed = await Promise.all(names.map((name) => parseFile(stick(name))));
  expect(parsed.map(({ format }) => [format.codec, Math.round(format.duration)])).toEqual(
    Array(3).fill(['MPEG 1 Layer 3', 2]),
  );
  expect([parsed[1].common.title, Buffer.from(parsed[1].common.picture[0].data)]).toEqual(['Marée', cover]);
});

test('too little room, the library itself and a drive that is away are refused before anything is written', async () => {
  await addSongs('a');
  symlinkSync(library.root, stick('../Link'));
  const refusal = (folder: string) => copied({ folder }).catch(({ code }) => code);
  expect(await Promise.all([music('Car'), stick('../Link/Car'), stick('away/Car'), 'Car'].map(refusal))).toEqual([
    ...['device.in-library', 'device.in-library', 'device.unwritable', 'device.unwritable'],
  ]);
  vi.spyOn(space, 'spaceAt').mockReturnValue({ freeBytes: 10_000, blockBytes: 512 });
  expect([await refusal(stick()), readdirSync(stick())]).toEqual(['drive.no-room', []]);
});

test('a folder that holds the library gets no file in it', async () => {
  await addTrack('a.mp3', { artist: 'Music', albumArtist: 'Music' });
  expect(await copied({ folder: music('..') })).toEqual(['Music (2)/Music - Drift.mp3']);
});

test('albums and playlists whose names are alike on the device get a folder each', async () => {
  const long = 'The Well-Tempered Clavier, BWV 846 to 893, Complete, Book';
  const albums = [`${long} I`, `${long} II`, 'Why?', 'Why*'];
  for (const [at, album] of albums.entries())
    await addTrack(`${at}.mp3`, { album, track: 1, custom: { TUNEKEEP_VIDEO_ID: `${at}`.repeat(11) } });
  const folders = (await copied()).map((name) => name.split('/')[1]);
  expect(folders.map((name) => name.replace(/.*~.*Book/, '')).sort()).toEqual([' I', ' II', 'Why', 'Why (2)']);
  addFile('Car?.m3u', '0.mp3');
  addFile('Car*.m3u', '1.mp3');
  const names = [await copied({ playlist: 'Car?.m3u' }), await copied({ playlist: 'Car*.m3u' })];
  expect(names.flat().map(path.dirname)).toEqual(['Car (2)', 'Car']);
});

test('a playlist on the device follows a ticked track that was renamed, and its own file’s new ending', async () => {
  await addSongs('a', 'b');
  road('a', 'b');
  await copied();
  addFile('Later.m3u', 'a.mp3');
  await corrected('a.mp3', { title: 'e' });
  await copied({ paths: (await library.tracksOf('a__________')).map((track) => track.path) });
  expect(readFileSync(stick('Road.m3u'), 'latin1').match(/^K.*3/gm)).toEqual(onStick().slice(0, -1).reverse());
  await copied(ROAD);
  renameSync(music('Road.m3u8'), music('Road.m3u'));
  expect(await copied({ playlist: 'Road.m3u' })).toEqual([]);
});

test('unplugged while files are renamed, a copy says so', async () => {
  await addSongs('a', 'b');
  road('a', 'b');
  await copied(ROAD);
  road('b', 'a');
  const { place } = Device.prototype;
  vi.spyOn(Device.prototype, 'place').mockImplementationOnce(function (file) {
    renameSync(stick(), stick('../Pulled'));
    return place.call(this, file);
  });
  await expect(copied(ROAD)).rejects.toMatchObject({ code: 'device.unplugged' });
});

test('two playlists that differ only in their ending stay two, and ticked tracks bring no deleted playlist back', async () => {
  await addSongs('a', 'b');
  road('a');
  await copied();
  rmSync(stick('Road.m3u'));
  await copied({ paths: [music('a.mp3')] });
  expect(existsSync(stick('Road.m3u'))).toBe(false);
  addFile('Road.m3u', 'b.mp3');
  const names = [await copied(ROAD), await copied({ playlist: 'Road.m3u' })].flat();
  expect(names.filter((name) => existsSync(stick(name)))).toEqual([
    'Road/001 Kite - a.mp3',
    'Road (2)/001 Kite - b.mp3',
  ]);
});

import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseFile } from 'music-metadata';
import { afterAll, describe, expect, test } from 'vitest';
import { formatNamed } from '../../host/formats';
import { words } from '../../host/formats/file-bytes';
import { box } from '../../host/formats/m4a/boxes';
import { authorOf } from '../../host/library/authorship';
import { readTrack } from '../../host/library/track';
import { FORMAT_NAMES } from '../../shared/formats';
import { TagEditor } from '../rig/tag-editor';

/** Our tags, judged by mutagen, on the files that release 1.1.0 made. */

const editor = new TagEditor();
const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-tags-'));
afterAll(() => {
  editor.close();
  rmSync(folder, { recursive: true });
});

function released(name: string): string {
  const file = path.join(mkdtempSync(path.join(folder, 'song-')), `song.${name}`);
  copyFileSync(`e2e/releases/1.1.0/untidied/Music/Kite/YouTube/Queued ${FORMAT_NAMES.indexOf(name) + 1}.${name}`, file);
  return file;
}

const MINE = { fields: { artist: ['Kite', 'Élan'], year: ['1997-11-03'], composer: ['Me'] }, photo: 'portrait' };

describe.each(FORMAT_NAMES)('%s', (name) => {
  test('each field is written where mutagen looks for it, and the audio stays whole', async () => {
    const [file, format] = [released(name), await formatNamed(name)];
    const change = {
      artist: 'Élan',
      title: '潮; 1',
      album: 'A',
      albumArtist: 'B',
      year: 1998,
      track: 3,
      disc: 2,
      genre: 'Fado',
      lyrics: 'La\nla',
    };
    await format.writeTags(file, { ...change, cover: Buffer.alloc(90_000, 0xff) });
    const { tags, provenance } = await readTrack(file, true);
    expect(tags).toMatchObject(change);
    expect((await editor.read(file)).fields).toMatchObject(
      Object.fromEntries(Object.entries(change).map(([field, value]) => [field, [String(value)]])),
    );
    expect(await format.check(file, provenance.digest)).toBe(true);
  });

  test('a change leaves every other entry as mutagen wrote it', async () => {
    const file = released(name);
    await editor.edit(file, MINE);
    const before = await editor.read(file);
    await (await formatNamed(name)).writeTags(file, { title: 'Other' });
    const { every } = await editor.read(file);
    expect(before.every.filter((entry) => !every.includes(entry))).toEqual([expect.stringContaining('Queued')]);
  });

  test.each([3, 4])('a whole date and two artists are known to be more than ours (ID3v2.%i)', async (id3Version) => {
    const file = released(name);
    await editor.edit(file, { ...MINE, id3Version });
    const { tags } = await readTrack(file, true);
    expect([tags.year, tags.exact.year, tags.exact.artist ?? tags.artist]).toEqual([1997, '1997-11-03', 'Kite/Élan']);
  });

  test('the cover is found by its type, wherever a photo stands', async () => {
    const file = released(name);
    const { cover } = (await readTrack(file, true)).tags;
    await editor.edit(file, { photo: 'portrait' });
    expect((await readTrack(file, true)).tags.cover.equals(cover)).toBe(true);
    await (await formatNamed(name)).writeTags(file, { cover: Buffer.from('new art') });
    const { picture } = (await parseFile(file)).common;
    expect(picture.map(({ data }) => Buffer.from(data).toString('latin1')).sort()).toEqual([
      'new art',
      '\xff\xd8\xffportrait',
    ]);
  });
});

test('the ID3v1 and APE tags of an MP3 follow a change', async () => {
  const file = released('mp3');
  await editor.edit(file, { ape: { Artist: 'Kite', MP3GAIN_MINMAX: '100,200' }, withId3v1: true });
  await (await formatNamed('mp3')).writeTags(file, { artist: 'Élan', year: 1998 });
  expect((await editor.read(file)).ape).toEqual({ Artist: 'Élan', MP3GAIN_MINMAX: '100,200' });
  const v1 = readFileSync(file).subarray(-128).toString('latin1');
  expect(v1.split(/\0+/).slice(0, 4)).toEqual(['TAGQueued 1', 'Élan', 'YouTube', '1998']);
});

test('an M4A whose index comes first still plays after its tags have grown and shrunk', async () => {
  const file = path.join(folder, 'first.m4a');
  execFileSync('ffmpeg', ['-v', 'error', '-i', released('m4a'), '-vn', '-c', 'copy', '-movflags', 'faststart', file]);
  const sound = (): string =>
    execFileSync('ffmpeg', ['-v', 'error', '-i', file, '-vn', '-f', 'md5', '-'], { encoding: 'utf8' });
  const before = sound();
  for (const lyrics of ['la '.repeat(9000), undefined]) {
    await (await formatNamed('m4a')).writeTags(file, { lyrics });
    expect(sound()).toBe(before);
  }
});

test('a genre that is written as a number is read as mutagen names it, and a new one takes its place', async () => {
  const [mp3, m4a] = [released('mp3'), released('m4a')];
  const { codec } = await formatNamed('m4a');
  const tag = codec.readRaw(m4a, true);
  for (let number = 0; number < 126; number++) {
    await editor.edit(mp3, { fields: { genre: [`(${number})`] }, id3Version: 3 });
    const bytes = box('gnre', box('data', words(0, 0), Buffer.of(0, number + 1)));
    await codec.writeRaw(m4a, { ...tag, entries: [...tag.entries, { key: 'gnre', bytes }] });
    for (const file of [mp3, m4a])
      expect([(await readTrack(file)).tags.genre]).toEqual((await editor.read(file)).fields.genre);
  }
  await (await formatNamed('m4a')).writeTags(m4a, { genre: 'Fado' });
  expect((await editor.read(m4a)).fields.genre).toEqual(['Fado']);
});

test('a date that ID3v2.3 has no frames for is written so that mutagen reads it', async () => {
  const [file, { codec }] = [released('mp3'), await formatNamed('mp3')];
  await codec.writeRaw(file, codec.slots.year.write(codec.readRaw(file, true), ['1997-11']));
  expect([(await editor.read(file)).fields.year, (await readTrack(file)).tags.exact.year]).toEqual([
    ['1997-11'],
    '1997-11',
  ]);
});

test('a value that the user has typed into the APE tag alone is theirs, and one that only repeats ours is not', async () => {
  const file = released('mp3');
  await editor.edit(file, { ape: { Album: 'Mine', Title: 'Queued 1' }, withId3v1: true });
  const saved = await readTrack(file, true);
  expect(['album', 'title', 'artist', 'year'].map((field) => authorOf(field, saved))).toEqual([
    'user',
    'tunekeep',
    'tunekeep',
    'tunekeep',
  ]);
});

test('a new disc number leaves its total in an Opus file', async () => {
  const file = released('opus');
  await editor.edit(file, { fields: { disc: ['1/2'] } });
  await (await formatNamed('opus')).writeTags(file, { disc: 2 });
  expect((await editor.read(file)).fields.disc).toEqual(['2/2']);
});

test('a FLAC’s link is read from its comment', async () => {
  const [file, link] = [path.join(folder, 'other.flac'), 'https://youtu.be/aaaaaaaaaaa'];
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'sine=d=1', '-metadata', `comment=${link}`, file]);
  expect((await readTrack(file)).tags.links).toEqual([link]);
});

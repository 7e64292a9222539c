import { execFileSync } from 'node:child_process';
import { parseFile } from 'music-metadata';
import { expect, test } from 'vitest';
import { corrected, DRIFT, undone } from './testing/changing';
import { addTrack, contents, music } from './testing/library-rig';

const picture = (colour: string, format = 'mjpeg') =>
  execFileSync(
    'ffmpeg',
    `-v error -f lavfi -i color=${colour}:s=64x64 -frames:v 1 -c:v ${format} -f image2pipe -`.split(' '),
  );
const [red, blue] = [picture('red'), picture('blue')];

test.each(['mp3', 'opus', 'm4a'])('every field of an %s is corrected, cleared, and taken back', async (format) => {
  const name = `${DRIFT}.${format}`;
  await addTrack(name, { album: 'Tides', track: 2, trackCount: 9, cover: red, lyrics: 'Old words' });
  const before = contents();
  const numbers = { year: 1998, trackCount: 12, disc: 1, discCount: 2 };
  const others = { albumArtist: 'Various Artists', cover: blue.toString('base64'), lyrics: 'One\r\n\0Two\n' };
  expect((await corrected(name, { ...numbers, ...others })).failures).toEqual([]);
  const { common } = await parseFile(music(name));
  expect(common).toMatchObject({ albumartist: 'Various Artists', compilation: true, year: 1998 });
  expect([common.track, common.disk]).toEqual([
    { no: 2, of: 12 },
    { no: 1, of: 2 },
  ]);
  expect(common.picture.map(({ data }) => Buffer.from(data))).toEqual([blue]);
  expect(common.lyrics[0].text).toBe('One\nTwo');

  await corrected(name, { year: null, track: null, trackCount: null, cover: null, lyrics: null });
  const cleared = (await parseFile(music(name))).common;
  expect([cleared.year, cleared.track.no, cleared.picture, cleared.lyrics].filter(Boolean)).toEqual([]);
  await undone();
  await undone();
  expect(contents()).toEqual(before);
});

test('a typed album artist wins over the one that would follow the artist', async () => {
  await addTrack(`${DRIFT}.mp3`);
  await corrected(`${DRIFT}.mp3`, { artist: 'Elm', albumArtist: 'Harbour' });
  expect((await parseFile(music('Elm/Elm - Drift.mp3'))).common.albumartist).toBe('Harbour');
});

test('a cover that is no JPEG changes nothing', async () => {
  await addTrack(`${DRIFT}.mp3`);
  const before = contents();
  const { failures } = await corrected(`${DRIFT}.mp3`, { year: 2001, cover: picture('red', 'png').toString('base64') });
  expect([failures[0].problem.code, contents()]).toEqual(['cover.invalid', before]);
});

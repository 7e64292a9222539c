import { parseFile } from 'music-metadata';
import { expect, test } from 'vitest';
import { newChange } from './changes/change-log';
import { correct } from './correct';
import { addTrack, editTags, library } from './testing/library-rig';
import { readTrack } from './track';

const nativeOf = async (file: string, id: RegExp) =>
  Object.values((await parseFile(file)).native).flatMap((tags) => tags.filter((tag) => id.test(tag.id)));
const datesOf = (file: string) => nativeOf(file, /day|DATE/);

test('an M4A has no release date on the catch-all album, and has one on any other', async () => {
  const file = await addTrack('a.m4a');
  expect(await datesOf(file)).toEqual([{ id: '----:com.apple.iTunes:DATE', value: '2019' }]);
  expect((await readTrack(file)).tags.year).toBe(2019);
  await correct(library, file, { correction: { album: 'Tides' }, pattern: '{title}' }, newChange('correction'));
  expect(await datesOf(file)).toEqual([{ id: '©day', value: '2019' }]);
});

test('a year of the user’s is not written again when the album changes', async () => {
  const file = await addTrack('a.m4a', { album: 'Tides' });
  await editTags(file, { year: 1975 });
  await correct(library, file, { correction: { album: 'YouTube' }, pattern: '{title}' }, newChange('correction'));
  expect(await datesOf(file)).toEqual([{ id: '©day', value: '1975' }]);
});

test('an Opus has its link as the source, and not as the artist’s site', async () => {
  const file = await addTrack('a.opus', { link: 'https://youtu.be/a' });
  expect(await nativeOf(file, /^W/)).toEqual([{ id: 'WWWAUDIOSOURCE', value: 'https://youtu.be/a' }]);
});

test.each(['mp3', 'opus', 'm4a'])('a joint album names each of its artists in %s', async (format) => {
  const file = await addTrack(`a.${format}`, {
    albumArtist: 'Ana Vale & Bo Rin',
    albumArtists: ['Ana Vale', 'Bo Rin'],
  });
  const values = (await nativeOf(file, /ALBUMARTISTS/)).map(({ value }) => value);
  expect(values).toEqual(['Ana Vale', 'Bo Rin']);
});

import { expect, test } from 'vitest';
import { newChange } from './changes/change-log';
import { joinAlbum } from './join-album';
import { addTrack, editTags, library, VIDEO } from './testing/library-rig';
import { readTrack } from './track';

const listed = {
  artist: 'Kite',
  artists: [],
  title: 'Drift',
  album: 'Tides',
  albumArtist: 'Various',
  year: 1998,
  track: 2,
  trackCount: 9,
};
const JOINED = { album: 'Tides', track: 2, trackCount: 9 };

test.each([
  ['latest', {}, {}, { ...JOINED, albumArtist: 'Various', year: 1998 }],
  ['latest', {}, { year: 1975, albumArtist: 'Mine' }, { ...JOINED, albumArtist: 'Mine', year: 1975 }],
  ['1.0.0', {}, { year: 1975, albumArtist: 'Mine' }, { ...JOINED, albumArtist: 'Mine', year: 1975 }],
  ['1.0.0', { year: undefined }, {}, { ...JOINED, year: 1998 }],
  ['latest', {}, { album: 'TIDES' }, { ...JOINED, album: 'TIDES' }],
  ['latest', { album: 'Weather' }, {}, { album: 'Weather', track: undefined, year: 2019 }],
  ['latest', { album: 'Weather' }, { album: 'YouTube' }, { album: 'YouTube', track: undefined }],
  ['latest', {}, { track: 7 }, { album: 'YouTube', track: 7 }],
  ['latest', { album: 'Tides', track: 7 }, { track: undefined }, { track: undefined, year: 2019 }],
])('a save of release %s with %j, edited to %j, becomes %j', async (release, saved, typed, expected) => {
  await editTags(await addTrack('a.opus', saved, release), typed);
  const { path } = await joinAlbum(library, await library.find(VIDEO), {
    listed,
    pattern: '{title}',
    change: newChange('save'),
  });
  expect((await readTrack(path)).tags).toMatchObject(expected);
});

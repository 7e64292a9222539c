import { expect, test } from 'vitest';
import { newChange } from './changes/change-log';
import { joinAlbum, previewJoin } from './join-album';
import { ShownPaths } from './placing';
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
  ['1.0.0', {}, { trackCount: 12 }, { album: 'YouTube', trackCount: 12 }],
  ['latest', {}, { track: 7 }, { album: 'YouTube', track: 7 }],
  ['latest', { album: 'Tides', track: 7 }, {}, { track: 7, year: 2019 }],
  ['latest', { album: 'Tides', track: 7 }, { track: undefined }, { track: undefined, year: 2019 }],
])('a save of release %s with %j, edited to %j, becomes %j', async (release, saved, typed, expected) => {
  await editTags(await addTrack('a.opus', saved, release), typed);
  const [track, joining] = [await library.find(VIDEO), { listed, pattern: '{title}' }];
  const shown = await previewJoin(library, track, joining, new ShownPaths());
  const joined = await joinAlbum(library, track, { ...joining, change: newChange('save') });
  expect(shown).toEqual(joined);
  expect((await readTrack(joined.path)).tags).toMatchObject(expected);
});

import { expect, test } from 'vitest';
import { addFile, addSound, addTrack, library, music } from '../testing/library-rig';
import { albumRowOf, albumsMatching } from './albums';
import { playlistRowOf, playlistsMatching } from './playlists';
import { tracksWithin } from './scope';
import { TrackSearch } from './search';

const titles = (tracks) => tracks.map(({ title }) => title).join(' ');

async function addAlbums() {
  const tides = { album: 'Tides', trackCount: 12 };
  await addTrack('1.mp3', { ...tides, title: 'Ebb', track: 10 });
  await addTrack('2.opus', { ...tides, title: 'Turn', track: 2, artist: 'Elm feat. Kite' });
  await addTrack('3.m4a', { album: 'TIDES', title: 'Coda', track: 1, trackCount: 1, disc: 2 });
  await addTrack('4.mp3', { album: 'Tides', title: 'Other', track: 5, artist: 'Zed', albumArtist: 'Zed' });
  await addTrack('5.mp3', { title: 'Single' });
  return library.allTracks(true);
}

test('sorted by album, tracks are in the album’s order, and two albums of one name stay apart', async () => {
  const query = { text: 'tides', order: 'album', onlyGuesses: false, offset: 0, limit: 9 } as const;
  expect(titles(new TrackSearch().find(await addAlbums(), query).rows)).toBe('Turn Ebb Coda Other');
});

test('albums are listed with what they lack, and open in their order', async () => {
  const albums = albumsMatching(await addAlbums(), '').map(albumRowOf);
  expect(albums).toMatchObject([
    { artist: 'Kite', year: 2019, tracks: 3, missing: 10, cover: { path: music('2.opus') } },
    { artist: 'Zed', tracks: 1, missing: 0 },
  ]);
  expect(titles(await tracksWithin(library, { kind: 'album', key: albums[0].key }))).toBe('Turn Ebb Coda');
  expect(albumsMatching(await library.allTracks(false), 'zed tid')).toHaveLength(1);
});

test('anybody’s playlist opens in its order, and no file outside the library does', async () => {
  await addTrack('Kite/é b.mp3', { title: 'B' });
  await addTrack('a.mp3', { title: 'A' });
  addSound('../outside.mp3');
  const lines = ['..\\Kite\\é b.mp3', 'gone.mp3', music('a.mp3'), '../../outside.mp3', 'Kite/%C3%A9%20b.mp3'];
  addFile('Lists/Road.m3u', Buffer.from(lines.join('\r\n'), 'latin1'));
  addFile('../Outside.m3u', 'Music/a.mp3');
  const [file] = await playlistsMatching(library, 'road');
  expect(await playlistRowOf(library, file)).toMatchObject({ key: 'Lists/Road.m3u', name: 'Road', tracks: 3 });
  expect(titles(await tracksWithin(library, { kind: 'playlist', key: 'Lists/Road.m3u' }))).toBe('B A B');
  expect(await tracksWithin(library, { kind: 'playlist', key: '../Outside.m3u' })).toEqual([]);
});

import { expect, test } from 'vitest';
import { WHOLE } from '../../../shared/part';
import type { LibraryQuery } from '../../../shared/protocol/library';
import type { NameSource } from '../../../shared/tracks';
import type { Track } from '../track';
import { TrackSearch } from './search';

const origin = { videoId: 'aaaaaaaaaaa', part: WHOLE, itag: 251, kbps: 130, isFallback: false, alsoVideoIds: [] };
const NAMES: [artist: string, title: string, album: string, namesFrom?: NameSource][] = [
  ['Étoile', 'Part 10', 'Marées', 'guess'],
  ['Étoile', 'Part 2', 'Marées', 'user'],
  ['elm', 'Don’t Go', 'Weather', 'channel'],
  ['Røst', 'Straße', 'Atlas'],
  ['Zed', 'ガラス', 'ＬＩＶＥ', 'title'],
];
const ours: Track[] = NAMES.map(([artist, title, album, namesFrom], at) => ({
  path: `/music/${at}.mp3`,
  modifiedAt: at + 1,
  artist,
  title,
  album,
  ours: { ...origin, namesFrom },
}));
const untagged: Track = { path: '/music/tape side.flac', modifiedAt: 0, artist: '', title: '', album: '' };
const tracks = [untagged, ...ours];
const search = new TrackSearch();
const ALL: LibraryQuery = { text: '', order: 'artist', onlyGuesses: false, offset: 0, limit: 100 };
const titles = (query: Partial<LibraryQuery>, among = tracks) =>
  search.find(among, { ...ALL, ...query }).rows.map(({ title }) => title);

test.each([
  ['10 ETOILE', ['Part 10']],
  ['étoile - marees', ['Part 2', 'Part 10']],
  ["don't", ['Don’t Go']],
  ['rost strasse', ['Straße']],
  ['ｶﾞﾗｽ live', ['ガラス']],
  ['カラス', []],
  ['tape', ['tape side']],
  ['.*', []],
])('"%s" finds %j', (text, found) => {
  expect(titles({ text })).toEqual(found);
});

test.each([
  ['artist', ['Don’t Go', 'Part 2', 'Part 10', 'Straße', 'ガラス', 'tape side']],
  ['title', ['Don’t Go', 'Part 2', 'Part 10', 'Straße', 'tape side', 'ガラス']],
  ['album', ['Straße', 'ガラス', 'Part 2', 'Part 10', 'Don’t Go', 'tape side']],
  ['newest', ['ガラス', 'Straße', 'Don’t Go', 'Part 2', 'Part 10', 'tape side']],
] as const)('the order by %s', (order, sorted) => {
  expect(titles({ order })).toEqual(sorted);
});

test('guesses are paged, and counted whatever is searched for', () => {
  expect(titles({ onlyGuesses: true, offset: 1, limit: 1 })).toEqual(['Part 10']);
  expect(search.find(tracks, { ...ALL, text: 'elm' })).toMatchObject({ total: 1, counts: { tracks: 6, guesses: 2 } });
});

test('an order that was already sorted follows a change of the library', () => {
  expect(titles({ text: 'part' })).toEqual(['Part 2', 'Part 10']);
  const changed = tracks.map((track) => (track.title === 'Part 10' ? { ...track, title: 'Part 1' } : track));
  expect(titles({ text: 'part' }, changed)).toEqual(['Part 1', 'Part 2']);
  expect(titles({}, [])).toEqual([]);
});

test('a huge tag from another tool is cut', () => {
  const { rows } = search.find([{ ...untagged, album: 'x'.repeat(2_000_000) }], ALL);
  expect(rows[0]?.album).toHaveLength(300);
});

import path from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_PATTERN } from '../../shared/path-pattern';
import { refiledSegments } from './filing';

const before = { artist: 'Kite', artists: [], albumArtist: 'Kite', title: 'Drift', album: 'YouTube' };
const ELM = { artist: 'Elm', albumArtist: 'Elm' };

test.each([
  ['Focus/Kite/Kite - Drift.mp3', { album: 'Weather' }, undefined],
  ['Focus/Kite/Kite - Drift.mp3', ELM, 'Focus/Elm/Elm - Drift'],
  ['KITE/Kite - Drift [aaaaaaaaaaa].mp3', { title: 'Tide' }, 'Kite/Kite - Tide'],
  ['Favourites/Kite - Drift.mp3', ELM, 'Favourites/Elm - Drift'],
  ['Kite/mine.mp3', ELM, 'Elm/mine'],
  ['Favourites/mine.mp3', ELM, undefined],
  ['Ki/Kite - Dr.mp3', ELM, undefined],
  ['Kit/Kite - Drift.mp3', ELM, 'Kit/Elm - Drift'],
])('%s with %j goes to %s', (file, change, expected) => {
  const root = path.resolve('Music');
  const refiling = { root, file: path.join(root, file), videoId: 'aaaaaaaaaaa', pattern: DEFAULT_PATTERN, before };
  expect(refiledSegments({ ...refiling, after: { ...before, ...change } })?.join('/')).toBe(expected);
});

test.each([
  ['a name that was cut short', 'Kite/Kite - Drift on a', { title: 'Drift on a long river' }],
  ['the first of several artists', 'Kite/Kite & Oak - Drift', { artist: 'Kite & Oak', albumArtist: 'Kite & Oak' }],
])('%s is still ours', (_, file, saved) => {
  const root = path.resolve('Music');
  const refiling = { root, file: path.join(root, `${file}.mp3`), videoId: 'aaaaaaaaaaa', pattern: DEFAULT_PATTERN };
  const after = { ...before, ...ELM };
  expect(refiledSegments({ ...refiling, before: { ...before, ...saved }, after })).toEqual(['Elm', 'Elm - Drift']);
});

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
])('%s with %j goes to %s', (file, change, expected) => {
  const root = path.resolve('Music');
  const refiling = { root, file: path.join(root, file), videoId: 'aaaaaaaaaaa', pattern: DEFAULT_PATTERN, before };
  expect(refiledSegments({ ...refiling, after: { ...before, ...change } })?.join('/')).toBe(expected);
});

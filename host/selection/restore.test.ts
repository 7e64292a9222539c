import { expect, test } from 'vitest';
import { parseSelection } from './parse';

const VIDEO = 'https://www.youtube.com/watch?v=aaaaaaaaaaa';
const LIST = 'https://www.youtube.com/playlist?list=PL0123456789';

function sourcesOf(...lines: string[]): unknown[] {
  const { sources } = parseSelection(Buffer.from(lines.join('\n')));
  return sources.map(({ link, restore, problem }) => problem?.code ?? restore?.[0].file ?? link);
}

test('a video that is added by hand is saved, although the export has a clip of it', () => {
  const artistes = `artistes: [{ name: Kite, tunes: ["${VIDEO}"] }]`;
  const track = (more: string): string => `tracks: [{ id: aaaaaaaaaaa, file: a.mp3${more} }]`;
  expect(sourcesOf(artistes, track(', part: "clip:1-2"'))).toEqual([VIDEO, 'a.mp3']);
  expect(sourcesOf(artistes, track(''))).toEqual(['a.mp3']);
});

test('a follow with a mistake fails, and its whole list is not saved in its place', () => {
  expect(
    sourcesOf(
      `artistes: [{ name: Kite, playlists: ["${LIST}"] }]`,
      `follows: [{ link: "${LIST}", title: Kite, rules: { onlyNew: true, minSeconds: long }, done: [], before: [] }]`,
    ),
  ).toEqual(['selection.invalid']);
});

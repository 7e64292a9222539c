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

test('an export of 25,000 tracks, well over 5 MB, is read whole, with the lines of its mistakes', () => {
  const ids = Array.from({ length: 25_000 }, (_, at) => String(at).padStart(11, 'a'));
  const lines = [
    'artistes:',
    ...ids.flatMap((id) => [
      `  - name: "Artist ${id}"`,
      '    tunes:',
      `      - "https://www.youtube.com/watch?v=${id}"`,
    ]),
    `      - "${VIDEO}"`,
    '  - nome: "Misspelt"',
    'version: 2',
    'tracks:',
    ...ids.map((id) => `  - ${JSON.stringify({ id, file: `${id}.mp3`, title: 'Song '.repeat(30), year: 1998 })}`),
    '  - {"id":"short"}',
  ];
  const { sources } = parseSelection(Buffer.from(lines.join('\n')));
  expect(sources.filter(({ restore }) => restore?.[0].year === 1998)).toHaveLength(25_000);
  expect(
    sources.filter(({ restore }) => !restore).map(({ line, problem, link }) => [line, problem?.code ?? link]),
  ).toEqual([
    [lines.length, 'selection.invalid'],
    [75_002, VIDEO],
    [75_003, 'selection.invalid'],
  ]);
});

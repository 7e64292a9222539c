import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chaptersOf } from '.';
import { tracksOfAlbum } from './album';

const VIDEO = { artist: 'Kite', artists: ['Kite'], albumArtist: 'Kite', title: 'Weather (Full Album)' };

function tracks(description: string, chapters = []) {
  const found = chaptersOf({ description, chapters }, 600).chapters;
  return tracksOfAlbum(VIDEO, found, {}).map(({ artist, title }, at) => `${found[at].start} ${artist}: ${title}`);
}

test.each([
  ['(1) 00:00 Ada Fenn - Salt Road\n(2) 03:00 Elm - Home', ['0 Ada Fenn: Salt Road', '180 Elm: Home']],
  ['1- "Salt Road" 0:00 | 2:16\n2- "Home" 2:16 | 10:00', ['0 Kite: Salt Road', '136 Kite: Home']],
  ['0:00 Ebb\n2:10 Low Tide / 4:30 Home', ['0 Kite: Ebb', '130 Kite: Low Tide', '270 Kite: Home']],
  ['Ebb 0:00, Flow 2:00, Slack 4:00', ['0 Kite: Ebb', '120 Kite: Flow', '240 Kite: Slack']],
  ['0:25 Ebb\n3:00 Flow\n6:00 Slack', ['0 Kite: Ebb', '180 Kite: Flow', '360 Kite: Slack']],
  ['01. Ebb (3:10)\n02. Flow (2:20)\n03. Slack (4:30)', ['0 Kite: Ebb', '190 Kite: Flow', '330 Kite: Slack']],
  ['0:00 7 Rings\n3:00 99 Problems', ['0 Kite: 7 Rings', '180 Kite: 99 Problems']],
  ['My favourite is 5:00\n\n[0:00 - 3:00] Ebb\n[3:00 - 10:00] Flow', ['0 Kite: Ebb', '180 Kite: Flow']],
  ['The picture at 0:05 is by a friend.\nI think the drop at 0:14 is my best.', []],
  ['Skip the talk at 0:05\nThe solo starts at 2:14', []],
  ['Doors 7:30\nShow 8:00\nEnd 9:30', []],
])('%j', (description, expected) => expect(tracks(description)).toEqual(expected));

test('a mistyped time costs one cut, and is named', () => {
  const description = '0:00 A\n2:10 B\n1:30 C\n6:00 D\n8:00 E';
  expect(tracks(description)).toEqual(['0 Kite: A', '130 Kite: B', '360 Kite: D', '480 Kite: E']);
  expect(chaptersOf({ description }, 600).warnings).toEqual([{ code: 'chapter.misplaced', values: ['C', '1:30'] }]);
});

test('the description’s name wins over a translated marker at the same time', () => {
  const markers = [
    { title: 'First Snow', start: 0 },
    { title: 'Spring', start: 61 },
  ];
  expect(tracks('0:00 첫눈\n1:00 봄', markers)).toEqual(['0 Kite: 첫눈', '61 Kite: Spring']);
});

test('tracks by many artists make a compilation', () => {
  const { chapters } = chaptersOf({ description: '0:00 Ada - One\n1:00 Elm - Two\n2:00 Oak - Three' }, 600);
  expect(tracksOfAlbum(VIDEO, chapters, {})[1]).toMatchObject({
    albumArtist: 'Various Artists',
    isCompilation: true,
    album: 'Weather',
    track: 2,
  });
});

test('whatever the description, chapters cover the audio without gaps', () => {
  const word = fc.constantFrom('0:00', '1:30', '(4:05)', '9:59', '12:00', 'Ebb', 'at', '-', '/', '\n', '\n', '1.');
  fc.assert(
    fc.property(fc.array(word, { maxLength: 40 }), (words) => {
      const { chapters } = chaptersOf({ description: words.join(' ') }, 600);
      for (const [at, { start, end, title }] of chapters.entries()) {
        expect([start, title === '', end > start]).toEqual([chapters[at - 1]?.end ?? 0, false, true]);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { creditOf } from '../credit';
import { chaptersOf } from '.';
import { linesOf, tracksOfAlbum } from './album';
import { namesArtists, orderByRepeats } from './credited-lines';
import { orderByCatalogue } from './order-lookup';

const VIDEO = { artist: 'Kite', artists: ['Kite'], albumArtist: 'Kite', title: 'Weather (Full Album)' };

function tracks(description: string, chapters = []) {
  const found = chaptersOf({ description, chapters }, 600).chapters;
  const lines = linesOf(found);
  const order = namesArtists(lines) ? orderByRepeats(lines, VIDEO.artist).order : undefined;
  return tracksOfAlbum(VIDEO, found, {}, order).map(
    ({ artist, title }, at) => `${found[at].start} ${artist}: ${title}`,
  );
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
  ['Tide 0:08\nEbb 2:52\nFlow 3:40\nSlack 3:20', ['0 Kite: Tide', '8 Kite: Ebb', '180 Kite: Flow', '400 Kite: Slack']],
  ['Tide 0:08\nEbb 4:12\nFlow 5:40', ['0 Kite: Tide', '8 Kite: Ebb', '260 Kite: Flow']],
  ['0:01 Ebb\n3:30 Flow\n6:30 Slack', ['0 Kite: Ebb', '210 Kite: Flow', '390 Kite: Slack']],
  ['0:00 Ash Mix - Ebb\n2:00 Elm - Live Forever', ['0 Ash Mix: Ebb', '120 Elm: Live Forever']],
  ['0:00 Ebb - Part 1\n2:00 Flow - Part 1', ['0 Kite: Ebb - Part 1', '120 Kite: Flow - Part 1']],
  ['Singer: Ravi\n0:00 Ebb - Ravi\nSinger: Mira\n2:00 Flow', ['0 Ravi: Ebb', '120 Mira: Flow']],
  [
    '0:00 ❖ Night Watch https://a.example\n2:00 » Flow | Shop: a.example.ly/b',
    ['0 Kite: Night Watch', '120 Kite: Flow'],
  ],
  [
    '0:00 Ebb - Elm\n2:00 Flow - Ash (Live)\n4:00 Slack - Elm & Oak',
    ['0 Elm: Ebb', '120 Ash: Flow (Live)', '240 Elm & Oak: Slack'],
  ],
  ['0:00 Ebb - Kite\n2:00 Flow - Live - Ash', ['0 Kite: Ebb', '120 Ash: Flow - Live']],
  [
    '0:00 Elm - Ebb\n2:00 Elm - A Song That Has Many Words - Part Two',
    ['0 Elm: Ebb', '120 Elm: A Song That Has Many Words - Part Two'],
  ],
  ['0:00 Ebb - Live\n2:00 Flow - Live', ['0 Kite: Ebb - Live', '120 Kite: Flow - Live']],
  [
    '♪ Ebb ► 00:00\nSinger: Ravi Anand\n\n♪ Flow ► 03:53\nMusic: Dev\nSingers - Mira & Jo',
    ['0 Ravi Anand: Ebb', '233 Mira, Jo: Flow'],
  ],
  ['0:00 Ebb\n2:00 Flow\nSinger: Ravi Anand', ['0 Kite: Ebb', '120 Kite: Flow']],
  ['0:00 Ebb | https://a.example/?t=1:30\n2:00 🎵 Flow - Listen: www.a.example', ['0 Kite: Ebb', '120 Kite: Flow']],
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
  expect(tracksOfAlbum(VIDEO, chapters, {}, 'artist-first')[1]).toMatchObject({
    albumArtist: 'Various Artists',
    isCompilation: true,
    album: 'Weather',
    track: 2,
  });
});

test('one repeat may be two songs of one name, so the catalogue is still asked', () => {
  const lines = ['Ada Fenn - Home', 'Elm - Home', 'Oak - Ebb'];
  expect([lines, [...lines, 'Ash - Home']].map((each) => orderByRepeats(each, 'Kite').isSure)).toEqual([false, true]);
});

test('the catalogue settles the order of a list in which no name repeats, with two searches at most', async () => {
  const lines = ['Salt Road - Ada Fenn', 'Home - Elm', 'Ebb - Oak'];
  const asked: string[] = [];
  const knowing = (title: string, credit: string) => async (query: string) => {
    asked.push(query);
    return [{ title, credit, artists: [credit] }];
  };
  expect(await orderByCatalogue(lines, knowing('Ebb', 'Oak'))).toBeUndefined();
  expect(asked).toEqual(['Salt Road Ada Fenn', 'Home Elm']);
  expect(await orderByCatalogue(lines, knowing('Home', 'Elm'))).toBe('song-first');
  expect(await orderByCatalogue(lines, knowing('Elm', 'Home'))).toBe('artist-first');
});

test.each([
  'Monsoon | Jukebox',
  'Jukebox - Monsoon Songs',
  'Monsoon Love Songs | Audio Jukebox | Sapna',
  'Best of Sapna - Video Jukebox',
])('%s is by neither “Jukebox” nor its first singer', (title) => {
  const description = '0:00 Ebb\nSinger: Ravi Anand\n3:00 Flow\nSinger: Mira Sen';
  expect(creditOf({ title, channel: 'Reel Music', category: 'Music', description }).artist).toBe('Reel Music');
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

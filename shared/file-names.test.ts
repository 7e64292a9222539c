import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeName } from './file-names';
import { DEFAULT_PATTERN, fillPattern, patternFault, safeSegments } from './path-pattern';

const awkward = fc.constantFrom(
  '..',
  '.',
  '/',
  '\\',
  ' ',
  'CON',
  'nul.',
  'Com1',
  'LPT²',
  ':',
  '*',
  '\0',
  '\n',
  '\u202e',
  'é'.normalize('NFD'),
  '海'.repeat(40),
  '👩‍👩‍👧',
  '{title}',
  '\ud800',
);
const text = fc
  .array(fc.oneof(awkward, fc.string({ unit: 'binary' })), { maxLength: 12 })
  .map((parts) => parts.join(''));
const facts = { videoId: 'aaaaaaaaaaa', artist: 'A, B', mainArtist: 'A', albumArtist: 'A', title: 'T', album: 'L' };

test('any artist and title give a path that is valid everywhere and stays inside the folder', () => {
  fc.assert(
    fc.property(text, text, fc.constantFrom('', ' [aaaaaaaaaaa]'), (artist, title, suffix) => {
      const names = safeSegments(
        fillPattern(DEFAULT_PATTERN, { ...facts, artist, mainArtist: artist, title }),
        `${suffix}.mp3`,
      );
      for (const name of names) {
        expect(Buffer.byteLength(name)).toBeLessThanOrEqual(255);
        expect(name).toBe(name.normalize('NFC'));
        expect(name).not.toMatch(
          /[<>:"/\\|?*\p{Cc}\p{Cs}]|^[. ]|[. ]$|^$|^(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/iu,
        );
      }
      expect(names.at(-1)?.endsWith(`${suffix}.mp3`)).toBe(true);
      for (const flavour of [path.posix, path.win32])
        expect(flavour.join('music', ...names).split(flavour.sep)).toEqual(['music', ...names]);
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test.each([
  ['Con. Brio', 'Con_. Brio'],
  ['R.E.M.', 'R.E.M'],
  ['AC/DC', 'AC-DC'],
  ['방탄소년단'.normalize('NFD'), '방탄소년단'],
  ['Ünïcödé Ж 海 🎵', 'Ünïcödé Ж 海 🎵'],
  ['...', '_'],
])('%s is written %s', (name, safe) => expect(safeName(name)).toBe(safe));

test('a long name is cut between graphemes', () => {
  expect(safeName('👩‍👩‍👧'.repeat(30), '.mp3')).toBe(`${'👩‍👩‍👧'.repeat(13)}.mp3`);
});

test('an unknown year or track takes its separator with it', () => {
  const pattern = '{artist}/{album} ({year})/{track} - {artist} - {title}';
  expect(fillPattern(pattern, facts)).toEqual(['A', 'L', 'A, B - T']);
  expect(fillPattern(pattern, { ...facts, year: 1998, track: 3 })).toEqual(['A', 'L (1998)', '03 - A, B - T']);
});

test.each([
  ['{playlist}/{position} - {title}', 'Sea/07 - T', 'T'],
  ['{album}/Disc {disc}/{disc}-{track} {title}', 'L/Disc 2/2-03 T', 'L/T'],
  ['{genre}/{date}_{title}', 'Fado/2019-05-07_T', 'T'],
  ['{title} - {genre} - {id}', 'T - Fado - aaaaaaaaaaa', 'T - aaaaaaaaaaa'],
  ['{title}, {genre} [{date}]', 'T, Fado [2019-05-07]', 'T'],
  ['{title} ({genre}, {date})', 'T (Fado, 2019-05-07)', 'T'],
  ['{title} ({album}, {date})', 'T (L, 2019-05-07)', 'T (L)'],
  ['{album} (Disc {disc})/CD{disc} {id}', 'L (Disc 2)/CD2 aaaaaaaaaaa', 'L/aaaaaaaaaaa'],
  ['{playlist}: {position}) {title}', 'Sea: 07) T', 'T'],
  ['{album} {date} - {title}', 'L 2019-05-07 - T', 'L - T'],
  ['Singles {year}/{title}', 'Singles/T', 'Singles/T'],
  ['{playlist} #{position} {title}', 'Sea #07 T', 'T'],
])('%s is %s, or with nothing known %s', (pattern, whole, bare) => {
  const more = { playlist: 'Sea', position: '07', date: '2019-05-07', genre: 'Fado', disc: 2, track: 3 };
  expect(patternFault(pattern)).toBeUndefined();
  expect([{ ...facts, ...more }, facts].map((each) => fillPattern(pattern, each).join('/'))).toEqual([whole, bare]);
});

test.each(['../{title}', '/{title}', 'C:\\{title}', '{artist}', '{titel}', '{title'])(
  'the pattern %s is refused',
  (pattern) => {
    expect(patternFault(pattern)).toEqual(expect.any(String));
  },
);

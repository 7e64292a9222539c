import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type CreditInput, creditOf } from './index';

const song = (title: string, channel: string, more: Partial<CreditInput> = {}) =>
  creditOf({ title, channel, category: 'Music', ...more });

type Example = [videoTitle: string, channel: string, artist: string, title: string];

const SONGS: Record<string, Example[]> = {
  'credit lists': [
    ['Baarish Full Video Song | Sapna | One Actor | Ravi Anand', 'Reel Music', 'Ravi Anand', 'Baarish'],
    ['Baarish (Official Video) Ravi Anand | New Punjabi Song 2024', 'Reel Music', 'Ravi Anand', 'Baarish'],
    ['Lyrical: Baarish | Sapna I One Actor I Ravi Anand', 'Reel Music', 'Ravi Anand', 'Baarish'],
    ['Kanavu - Mazhai Song Video | One Actor | Other Actor | Ravi Anand', 'Reel Music', 'Ravi Anand', 'Mazhai'],
    ['Ravi Anand : Baarish (Official Video) One Actor | Haryanvi Song', 'Reel Music', 'Ravi Anand', 'Baarish'],
    ['Vaana Full Song | One Actor | Singer Mira | Other Actor | Telugu Song', 'Reel Music', 'Mira', 'Vaana'],
  ],
  'song first': [
    ['NA LAJE - VEM CA - MC Lua, MC Sol (Teo Prod)', 'Quebrada', 'MC Lua, MC Sol', 'NA LAJE - VEM CA'],
    ['ฝนตก - NOVA「Official MV」', 'Harbour', 'NOVA', 'ฝนตก'],
  ],
  'two scripts': [
    ['Vera - Okno / Вера - Окно', 'Harbour', 'Vera', 'Okno'],
    ['Sami Nour - Layl | سامي نور - ليل', 'Sami Nour', 'Sami Nour', 'Layl'],
    ['夜の窓 / ミナト - Night Window / Minato', 'ミナト', 'ミナト', '夜の窓'],
  ],
  'covers and tie-ins': [
    ['Tin Roof (cover) by Jo Park', 'Harbour', 'Jo Park', 'Tin Roof (cover)'],
    ['Mara Voss - Tin Roof (Jo Park cover)', 'Jo Park', 'Jo Park', 'Tin Roof (Jo Park cover)'],
    ['夜の窓 ／ミナト COVER', 'MINATO', 'ミナト', '夜の窓'],
  ],
  fluff: [
    ['Kite - Drift (Official HD Video) 1982', 'Kite', 'Kite', 'Drift'],
    ['Kite - Drift (clip Officiel By Harbour Prod', 'Kite', 'Kite', 'Drift'],
    ['Kite - Drift.wmv', 'someone', 'Kite', 'Drift'],
    ['سامي نور - الترند الجديد ( ليل ) 2026', 'Harbour', 'سامي نور', 'ليل'],
  ],
};

describe.each(Object.entries(SONGS))('%s', (_rule, examples) => {
  test.each(examples)('%s on %s', (videoTitle, channel, artist, title) => {
    expect(song(videoTitle, channel)).toMatchObject({ artist, title });
  });
});

test.each([
  ['Kite x Elm - Drift', 'Harbour', ['Kite', 'Elm']],
  ['Kite, Mara Voss - Drift (feat. Elm & Jo Park)', 'Harbour', ['Kite', 'Mara Voss', 'Elm', 'Jo Park']],
  ['Kite ft. Elm - Drift (with Jo Park)', 'Kite', ['Kite', 'Elm', 'Jo Park']],
  ['Kite - Drift (With You)', 'Kite', ['Kite']],
  ['Kite & Elm - Drift', 'Kite', ['Kite', 'Elm']],
  ['Kite & Elm - Drift', 'Kite & Elm', ['Kite & Elm']],
  ['Salt, Smoke & Rain - Drift', 'Harbour', ['Salt, Smoke & Rain']],
  ['Jo Park & The Tides - Drift', 'Harbour', ['Jo Park & The Tides']],
  ['Drift (feat. Elm)', 'Kite - Topic', ['Kite', 'Elm']],
])('%s on %s is by %j, and filed under the first', (title, channel, artists) => {
  expect(song(title, channel)).toMatchObject({ artists, mainArtist: artists[0] });
});

describe('credit lines in the description', () => {
  const description = 'Song: Baarish\nSingers - Ravi Anand & Mira Sen\nBacking vocals: Jo Park\nMusic: Dev Rao';

  test('name the singers of a list', () => {
    expect(song('Baarish | Sapna | One Actor | Other Actor', 'Reel Music', { description })).toMatchObject({
      artist: 'Ravi Anand, Mira Sen',
      mainArtist: 'Ravi Anand',
      title: 'Baarish',
      basis: 'description',
    });
  });

  test('do not overrule a band that names itself', () => {
    expect(song('Kite - Drift', 'Kite', { description: 'Vocals: Jo Park' }).artist).toBe('Kite');
  });
});

describe('the music card', () => {
  test('settles which half is the song', () => {
    const musicCard = { song: 'Tin Roof', artist: 'Mara Voss' };
    expect(song('Tin Roof - Mara Voss', 'someone', { musicCard })).toMatchObject({
      artist: 'Mara Voss',
      title: 'Tin Roof',
    });
  });

  test('never supplies a name', () => {
    const musicCard = { song: 'Other Song', artist: 'Other Band' };
    expect(song('Kite - Drift', 'someone', { musicCard })).toMatchObject({ artist: 'Kite', title: 'Drift' });
  });
});

test.each([
  ['Drift', 'Kite - Topic', 'topic'],
  ['Kite - Drift', 'someone', 'title'],
  ['Drift', 'Kite', 'channel'],
  ['Drift', 'Harbour Records', 'guess'],
])('the names of %s on %s rest on: %s', (title, channel, basis) => {
  expect(song(title, channel).basis).toBe(basis);
});

test.each([
  ['Kite - Tides (Full Album)', false],
  ['Summer Mix 2024 - Deep House', false],
  ['Kite - Greatest Hits', false],
  ['Kite - Drift (Club Mix)', true],
  ['Kite - Best of You', true],
  ['Kite - 24 Hours', true],
])('%s is one song: %s', (title, isMusic) => {
  expect(song(title, 'Harbour').isMusic).toBe(isMusic);
});

test("a song's name never vanishes", () => {
  const names = ['Drift', 'Tin Roof', '1999', 'Home Video', 'Love Song', 'New Day', 'Окно', 'ليل', '夜の窓', 'बारिश'];
  const layouts = [
    (name: string) => name,
    (name: string) => `Mara Voss - ${name}`,
    (name: string) => `${name} - Mara Voss`,
    (name: string) => `Mara Voss | ${name}`,
    (name: string) => `Mara Voss "${name}"`,
    (name: string) => `Mara Voss「${name}」`,
    (name: string) => `Mara Voss: ${name}`,
    (name: string) => `Mara Voss x Elm - ${name} ft. Jo Park`,
  ];
  const video = fc.record({
    name: fc.constantFrom(...names),
    layout: fc.constantFrom(...layouts),
    lead: fc.constantFrom('', '[MV] ', '🎵 '),
    tail: fc.constantFrom('', ' (Official Video)', ' [HD]', ' | Lyrics', ' - Official Audio', ' (Live)', ' #new'),
    channel: fc.constantFrom('Mara Voss', 'MaraVossVEVO', 'Harbour Records', 'someone'),
    category: fc.constantFrom('Music', undefined),
  });
  fc.assert(
    fc.property(video, ({ name, layout, lead, tail, channel, category }) => {
      const { artist, title } = creditOf({ title: lead + layout(name) + tail, channel, category });
      // Only the artist's own channel says for certain which half is the song.
      expect(channel.startsWith('Mara') ? title : `${artist} ${title}`).toContain(name);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

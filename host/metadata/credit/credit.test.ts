import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type CreditInput, creditOf, songTitleOf } from './index';

type Example = [videoTitle: string, channel: string, artist: string, title: string];

const SONGS: Record<string, Example[]> = {
  separators: [
    ['Mara Voss - Tin Roof', 'Mara Voss', 'Mara Voss', 'Tin Roof'],
    ['Mara Voss — Tin Roof', 'someone', 'Mara Voss', 'Tin Roof'],
    ['Mara Voss | Tin Roof', 'Mara Voss', 'Mara Voss', 'Tin Roof'],
    ['Mara Voss: Tin Roof [Official Video]', 'Harbour', 'Mara Voss', 'Tin Roof'],
    ['Mara Voss-Tin Roof', 'Mara Voss', 'Mara Voss', 'Tin Roof'],
    ['Mara Voss-Tin Roof', 'someone', 'Mara Voss', 'Tin Roof'],
    ['Mara Voss   Tin Roof', 'someone', 'Mara Voss', 'Tin Roof'],
    ['Half-Life (Official Video)', 'Kite', 'Kite', 'Half-Life'],
    ['UP/DN - Half-Life', 'Harbour Records', 'UP/DN', 'Half-Life'],
    ['Salt, Smoke & Rain - Tin Roof', 'Harbour', 'Salt, Smoke & Rain', 'Tin Roof'],
  ],
  'song first': [
    ['Tin Roof - Mara Voss', 'Mara Voss', 'Mara Voss', 'Tin Roof'],
    ['Tin Roof, Mara Voss - Audio', 'someone', 'Mara Voss', 'Tin Roof'],
    ['Kite - DJ Play A Song', 'Harbour', 'Kite', 'DJ Play A Song'],
    ['Tin Roof by Mara Voss (Lyrics)', 'someone', 'Mara Voss', 'Tin Roof'],
    ['Baarish (Official Audio) | Producer | Ravi Anand | Album', 'Ravi Anand', 'Ravi Anand', 'Baarish'],
    ['夜の窓 / ミナト MV', 'レーベル', 'ミナト', '夜の窓'],
  ],
  quotes: [
    ["NOVA (노바) 'Don't Wait' Official MV", 'STAR LABELS', 'NOVA (노바)', "Don't Wait"],
    ['[MV] NOVA(노바) _ Glow(빛)', 'Distributor', 'NOVA(노바)', 'Glow(빛)'],
    ['NOVA - ‘빛(GLOW)’ M/V', 'NOVA', 'NOVA', '빛(GLOW)'],
    ['ミナト「夜の窓」Official Music Video', 'レーベル', 'ミナト', '夜の窓'],
    ['【ミナト】夜の窓', 'ミナト', 'ミナト', '夜の窓'],
    ['林小雨【晚風】Official MV', '唱片', '林小雨', '晚風'],
    ['Jo "Slim" Park - Tin Roof (Audio)', 'Harbour', 'Jo "Slim" Park', 'Tin Roof'],
    ["Bits N' Bobs - Rollin' On", 'Harbour', "Bits N' Bobs", "Rollin' On"],
  ],
  fluff: [
    ['Mara Voss - Tin Roof (Official Video (4K Remaster)) [HD]', 'Harbour', 'Mara Voss', 'Tin Roof'],
    ['Mara Voss - Tin Roof | Clip Officiel', 'Harbour', 'Mara Voss', 'Tin Roof'],
    ['Luz Mar - Sal (Vídeo Oficial) #sal', 'Luz Mar', 'Luz Mar', 'Sal'],
    ['Вера - Окно (Премьера клипа, 2021)', 'Вера', 'Вера', 'Окно'],
    ['[House] - Kite - Drift [Harbour Release]', 'Harbour', 'Kite', 'Drift'],
    ['Kite - Drift | House | Copyright Free Music', 'Harbour', 'Kite', 'Drift'],
    ['KITE (1977) - Drift Video HQ (Fan Memories Video)', 'Harbour Records', 'KITE', 'Drift'],
    ['Kite - Video', 'Kite', 'Kite', 'Video'],
    ['Kite - Home Video (Audio)', 'Kite', 'Kite', 'Home Video'],
  ],
  'notes that stay': [
    ['Kite - Drift (Official Video) ft. Mara Voss', 'Kite', 'Kite', 'Drift ft. Mara Voss'],
    ['Kite - Drift (Elm Remix) - Lyrics', 'Harbour', 'Kite', 'Drift (Elm Remix)'],
    ['Kite - Drift (Official Video - Live in Oslo)', 'Kite', 'Kite', 'Drift (Live in Oslo)'],
    ['Kite - Drift | Live at the Docks', 'Kite', 'Kite', 'Drift | Live at the Docks'],
    ['Kite - Drift (Live Video)', 'Kite', 'Kite', 'Drift (Live)'],
    ['Kite - (All My) Bad News', 'Kite', 'Kite', '(All My) Bad News'],
  ],
  'channel as artist': [
    ['Tin Roof', 'MaraVossVEVO', 'Mara Voss', 'Tin Roof'],
    ['Suite - Second Movement', 'Mara Voss - Topic', 'Mara Voss', 'Suite - Second Movement'],
    ['Tin Roof (Official Audio)', 'Mara Voss Official', 'Mara Voss', 'Tin Roof'],
    ['', ' ', 'Unknown Artist', 'Untitled'],
  ],
};

describe.each(Object.entries(SONGS))('%s', (_rule, examples) => {
  test.each(examples)('%s on %s', (videoTitle, channel, artist, title) => {
    const category = channel === 'someone' ? 'Music' : undefined;
    expect(creditOf({ title: videoTitle, channel, category })).toMatchObject({ artist, title });
  });
});

describe('music or talk', () => {
  test.each<CreditInput>([
    { title: 'Why Bridges Hum - The Physics of Wind', channel: 'Plain Answers' },
    { title: 'Jo Park - Episode  12', channel: 'Evening Hours' },
    { title: 'Star Miner 2 - Hidden Caves', channel: 'someone' },
    { title: 'Knots - Puzzlehour', channel: 'Puzzlehour' },
    { title: 'Notely - a simple notes app', channel: 'someone' },
    { title: 'Kite - Drift (Official Video) REACTION', channel: 'someone' },
    { title: 'Jo Park - Tides', channel: 'Aula', category: 'Education', hasMusicCard: true },
    { title: 'Jo Park - Tides', channel: 'Aula', musicVideoType: 'MUSIC_VIDEO_TYPE_PODCAST_EPISODE' },
  ])('leaves $title as it is', (video) => {
    expect(creditOf(video)).toMatchObject({ artist: video.channel, title: video.title, isMusic: false });
  });

  test.each<CreditInput>([
    { title: 'Kite - The Interview', channel: 'someone', category: 'Music' },
    { title: 'Kite - The Interview', channel: 'someone', musicVideoType: 'MUSIC_VIDEO_TYPE_OMV' },
    { title: 'Kite - Drift (Official Music Video)', channel: 'someone', category: 'Gaming' },
    { title: 'Kite - Drift', channel: 'someone', category: 'People & Blogs' },
  ])('reads $title as a song', (video) => {
    expect(creditOf(video).artist).toBe('Kite');
  });

  test.each<[CreditInput, boolean]>([
    [{ title: 'Drift', channel: 'Kite' }, true],
    [{ title: 'Drift', channel: 'Kite', category: 'People & Blogs' }, false],
    [{ title: 'Episode 12', channel: 'Kite' }, false],
    [{ title: 'Drift', channel: 'Harbour News' }, false],
  ])('leaves it to the catalogue whether %j is a song: %s', (video, isUndecided) => {
    expect(creditOf(video)).toMatchObject({ isMusic: false, isUndecided });
  });
});

describe('auto-generated description', () => {
  const described = (...lines: string[]) =>
    creditOf({ title: 'x', channel: 'y', description: ['Provided to YouTube by Harbour', ...lines].join('\n\n') });

  test('gives track, artists, album and the release year', () => {
    expect(described('Drift · Kite · Ash & Elm · Kite', 'Tides', '℗ 2011 Harbour', 'Released on: 1998-03-02')).toEqual({
      artist: 'Kite, Ash & Elm',
      mainArtist: 'Kite',
      artists: ['Kite', 'Ash & Elm'],
      basis: 'description',
      isMusic: true,
      isFromDistributor: true,
      title: 'Drift',
      album: 'Tides',
      releaseYear: 1998,
    });
  });

  test.each([
    ['℗ 2011 Harbour', 2011],
    ['℗ 2011297 Records DK', undefined],
  ])('reads the year of %s', (line, year) => {
    expect(described('Drift · Kite', 'Tides', line).releaseYear).toBe(year);
  });

  test('is not mistaken for an ordinary description', () => {
    expect(creditOf({ title: 'Hello', channel: 'Jo', description: 'Shop · Tour · News' }).title).toBe('Hello');
  });
});

test.each([
  ['Kite - Drift (Official Video)', 'kite', 'Drift'],
  ['Drift - Kite', 'Kite', 'Drift'],
  ['Mara Voss - Drift [HD]', 'Kite', 'Drift'],
  ['Drift - Live at the Docks', 'Kite', 'Drift - Live at the Docks'],
  ['Why Bridges Hum - Episode 2 (HD)', 'Kite', 'Why Bridges Hum - Episode 2'],
  ['', 'Kite', 'Untitled'],
])('songTitleOf(%j, %j) is %j', (title, artist, expected) => {
  expect(songTitleOf(title, artist)).toBe(expected);
});

describe('any input', () => {
  const runs = { seed: 1, numRuns: 2000 };
  const token = fc.constantFrom(
    ...['Kite', 'Drift', 'Official Video', 'MV', 'Live', 'ft.', 'by', '夜', '2020', '#tag', '🎵'],
    ...[' ', ' ', ' - ', ' | ', ' / ', ': ', '-', '"', "'", '「', '」'],
  );
  const { balanced } = fc.letrec<{ balanced: string; bracketed: string }>((tie) => ({
    balanced: fc
      .array(fc.oneof({ maxDepth: 2 }, { arbitrary: token, weight: 5 }, tie('bracketed')), { maxLength: 8 })
      .map((pieces) => pieces.join('')),
    bracketed: fc
      .tuple(fc.constantFrom('()', '[]', '【】'), tie('balanced'))
      .map(([pair, inner]) => pair.charAt(0) + inner + pair.charAt(1)),
  }));
  const anyText = fc.oneof(balanced, fc.string({ unit: 'binary' }), fc.string());

  function isBalanced(text: string): boolean {
    const brackets = text.replace(/[^()[\]【】]/g, '');
    const reduced = brackets.replace(/\(\)|\[\]|【】/g, '');
    return reduced === '' || (reduced !== brackets && isBalanced(reduced));
  }

  test('gives an artist and a title', () => {
    const category = fc.constantFrom('Music', undefined);
    const video = fc.record({ title: anyText, channel: anyText, description: anyText, category });
    const isNamed = (input: CreditInput): boolean => {
      const { artist, mainArtist, title } = creditOf(input);
      return [artist, mainArtist, title, songTitleOf(input.title, input.channel)].every((name) => name.trim());
    };
    fc.assert(fc.property(video, isNamed), runs);
  });

  test('keeps balanced brackets balanced', () => {
    const staysBalanced = (videoTitle: string): boolean => {
      const { artist, title } = creditOf({ title: videoTitle, channel: 'Kite', category: 'Music' });
      return [artist, title, songTitleOf(videoTitle, 'Kite')].every(isBalanced);
    };
    const withinCap = balanced.filter((text) => text.length <= 300);
    fc.assert(fc.property(withinCap, staysBalanced), runs);
  });

  test.each(['(', " 'a", ' - ', ' #a', 'official ', 'a-', 'tv'])('survives a flood of %j', (piece) => {
    const flood = piece.repeat(100_000);
    expect(creditOf({ title: flood, channel: flood, description: flood }).title.length).toBeLessThanOrEqual(300);
  });
});

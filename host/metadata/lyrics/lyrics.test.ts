import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitTimedLyrics } from './fit';
import { formatLrc, parseLrc } from './lrc';
import { bestLyrics } from './record';

describe('LRC', () => {
  test('reads repeats, pauses, word stamps and an offset', () => {
    expect(parseLrc('[ar:Kite]\r\n[offset:+500]\n[00:10.5][01:00.25] Out <00:11.00>we go\n[00:20] \nno stamp')).toEqual(
      [
        { ms: 10_000, text: 'Out we go' },
        { ms: 19_500, text: '' },
        { ms: 59_750, text: 'Out we go' },
      ],
    );
  });

  test('writes headers and stamps', () => {
    expect(formatLrc([{ ms: 59_996, text: 'Out' }], { artist: 'Kite', title: 'Drift [Live]' })).toBe(
      '[ar:Kite]\n[ti:Drift (Live)]\n[01:00.00]Out\n',
    );
  });

  test('no text can add a line or move one', () => {
    const text = fc.string({ unit: fc.constantFrom('a', '\n', '\r', '\u2028', '[00:01.00]', '[offset:900]', ']') });
    fc.assert(
      fc.property(text, text, fc.nat(300_000), (words, name, hundredths) => {
        const lrc = formatLrc([{ ms: hundredths * 10, text: words }], { artist: name, title: name, album: name });
        expect(parseLrc(lrc).map(({ ms }) => ms)).toEqual([hundredths * 10]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('a record', () => {
  const of = (fields: object) =>
    bestLyrics({ artist: 'Kite', title: 'Drift' }, [{ trackName: 'Drift', artistName: 'Kite', ...fields }]);

  test.each(['Kite, Elm', 'Kite & Elm', 'Kite feat. Elm', 'Kite/Elm', 'Elm; Kite', 'Elm x Kite (feat. Ash)'])(
    'of a duet by %s is found',
    (artistName) => expect(of({ artistName, plainLyrics: 'Out' })?.plain).toBe('Out'),
  );

  test('needs the whole name of the artist', () => {
    const record = { trackName: 'Drift', artistName: 'UP/DN, Kite Band', plainLyrics: 'Out' };
    const found = ['UP/DN', 'Kite'].map((artist) => bestLyrics({ artist, title: 'Drift' }, [record])?.plain);
    expect(found).toEqual(['Out', undefined]);
  });

  test('gives plain text without stamps or control characters', () => {
    expect(of({ plainLyrics: '[00:01.00] Out\u0000\r\n\r\n[Chorus]' })?.plain).toBe('Out\n\n[Chorus]');
    expect(of({ plainLyrics: null, syncedLyrics: '[00:01.00] Out' })?.plain).toBe('Out');
  });

  test.each([{ instrumental: true }, { artistName: 'Elm' }, { trackName: 'Drift Away' }])(
    'with %j is not used',
    (fields) => {
      expect(of({ plainLyrics: 'Out', ...fields })).toBeUndefined();
    },
  );
});

describe('timed lyrics', () => {
  const lyrics = { plain: 'x', seconds: 200, timed: [10, 50, 100].map((at) => ({ ms: at * 1000, text: 'x' })) };
  const fit = (isAlbumRecording: boolean, sourceSeconds: number, ...kept: [number, number][]) => {
    const keptRanges = kept.length > 0 ? kept.map(([start, end]) => ({ start, end })) : undefined;
    return fitTimedLyrics(lyrics, { isAlbumRecording, sourceSeconds, keptRanges })?.map(({ ms }) => ms / 1000);
  };

  test("fit the album's recording if it is as long", () => {
    expect([fit(true, 201), fit(true, 205)]).toEqual([[10, 50, 100], undefined]);
  });

  test('move with its cuts', () => {
    expect(fit(true, 200, [5, 40], [60, 200])).toEqual([5, 75]);
  });

  test('do not fit a music video for being as long', () => {
    expect([fit(false, 200), fit(false, 201, [0, 200])]).toEqual([undefined, undefined]);
  });

  test('fit a music video whose cuts leave exactly the song', () => {
    expect([fit(false, 240, [30, 230]), fit(false, 240, [30, 240])]).toEqual([[10, 50, 100], undefined]);
  });

  test('do not fit when they run past their own length', () => {
    expect(fitTimedLyrics({ ...lyrics, seconds: 60 }, { isAlbumRecording: true, sourceSeconds: 60 })).toBeUndefined();
  });
});

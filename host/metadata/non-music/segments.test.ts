import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutsOf, parseSegments } from './segments';

type Marked = [start: number, end: number, fields?: object];

function cuts(...marked: Marked[]): number[][] {
  const segments = marked.map(([start, end, fields]) => ({
    category: 'music_offtopic',
    actionType: 'skip',
    segment: [start, end],
    videoDuration: 200.4,
    ...fields,
  }));
  const answer = [
    { videoID: 'other', segments: [{ ...segments[0], segment: [70, 80] }] },
    { videoID: 'ours', segments },
  ];
  return cutsOf(parseSegments(answer, 'ours'), 200).map(({ start, end }) => [start, end]);
}

test('cuts are sorted, merged and snapped to the edges', () => {
  expect(cuts([190, 199.3], [0.8, 10], [9, 20], [20.5, 25]).flat()).toEqual([0, 25, 190, 200]);
});

test.each<[string, Marked]>([
  ['stale', [0, 10, { videoDuration: 204 }]],
  ['voted down', [0, 10, { votes: -1 }]],
  ['past the end', [190, 230, { videoDuration: 0 }]],
  ['backwards', [20, 10]],
  ['an instant', [20, 20.1]],
  ['of another category', [0, 10, { category: 'sponsor' }]],
  ['not a skip', [0, 10, { actionType: 'mute' }]],
  ['malformed', [0, 10, { segment: ['0', null] }]],
  ['nearly everything', [0, 195]],
])('a segment that is %s is not cut', (_kind, marked) => {
  expect(cuts(marked)).toEqual([]);
});

test('an unknown length is trusted, and a lock outweighs a vote', () => {
  expect(cuts([0, 10, { videoDuration: 0, votes: -1, locked: 1 }])).toEqual([[0, 10]]);
});

test('an answer of another shape is a failure', () => {
  expect(() => parseSegments({ segments: [] }, 'ours')).toThrow();
});

test('any segments give cuts that are apart, inside the video and less than all of it', () => {
  const time = fc.double({ min: -10, max: 210 });
  fc.assert(
    fc.property(fc.array(fc.tuple(time, time)), (marked) => {
      const edges = cuts(...marked).flat();
      expect(edges.every((edge, at) => edge >= 0 && edge <= 200 && edge > (edges[at - 1] ?? -1))).toBe(true);
      expect(edges.reduce((sum, edge, at) => sum + (at % 2 ? edge : -edge), 0)).toBeLessThanOrEqual(180);
    }),
    { seed: 1, numRuns: 300 },
  );
});

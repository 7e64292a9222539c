import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HeldAudio } from './held-audio';

const WANTED = { itag: 251, lastModified: '7', xtags: '' };
const OTHERS = [{ itag: 249 }, { lmt: '8' }, { xtags: 'drc' }];

const segment = (number: number, other = undefined) => ({
  header: {
    itag: 251,
    lmt: '7',
    segmentByteRangeStart: String(number * 2),
    startMs: String(number * 10),
    durationMs: '10',
    ...other,
  },
  bytes: [Uint8Array.of(other ? 99 : number), Uint8Array.of(number)],
});

test('segments in any order, twice over and among other formats, come out as the file up to its first gap', () => {
  const arrival = fc.record({
    number: fc.nat(7),
    other: fc.option(fc.constantFrom(...OTHERS), { nil: undefined, freq: 2 }),
    isRead: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(arrival, { minLength: 10, maxLength: 60, size: 'max' }), (arrivals) => {
      const held = new HeldAudio();
      const taken = [];
      const read = () => {
        held.want(WANTED, taken.length);
        taken.push(...held.take());
      };
      for (const { number, other, isRead } of arrivals) {
        held.add(segment(number, other));
        if (isRead) read();
      }
      read();
      let count = 0;
      while (arrivals.some(({ number, other }) => number === count && !other)) count++;
      expect(taken).toEqual(Array.from({ length: count * 2 }, (_, at) => at >> 1));
      expect(held.reachMs).toBe(count * 10);
    }),
    { seed: 18, numRuns: 300 },
  );
});

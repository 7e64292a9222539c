import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatPart, isWhole, parsePart } from './part';

test.each([
  ['', { kind: 'whole' }],
  ['clip:12-15.5', { kind: 'clip', range: { from: 12, to: 15.5 } }],
  ['chapter:20-', { kind: 'chapter', range: { from: 20 } }],
  ['chapter:3', { kind: 'numbered-chapter', number: 3 }],
  ['clip:3', { kind: 'unknown', text: 'clip:3' }],
  ['clip:1-2,3-4', { kind: 'unknown', text: 'clip:1-2,3-4' }],
])('%j', (text, part) => {
  expect(parsePart(text)).toEqual(part);
  expect(formatPart(parsePart(text))).toBe(text);
});

test('no text is taken for the whole video, and each reads back as the same part', () => {
  const pieces = fc.constantFrom('clip', 'chapter', ':', '-', ',', '.', '0', '1', '25', 'x');
  fc.assert(
    fc.property(fc.string({ unit: pieces, minLength: 1, maxLength: 7 }), (text) => {
      expect(isWhole(parsePart(text))).toBe(false);
      expect(parsePart(formatPart(parsePart(text)))).toEqual(parsePart(text));
    }),
    { seed: 19, numRuns: 2000 },
  );
});

import fc from 'fast-check';
import NodeID3 from 'node-id3';
import { expect, test } from 'vitest';
import { changedTag, tagsOf } from '../tag-values';
import { id3TagOf, rawTagOf } from './entries';
import { parseTag, serializeTag } from './id3';
import { id3 } from './tags';
import { readTrailer, serializeTrailer } from './trailer';

const readerOf = (bytes: Buffer) => (offset, length) => bytes.subarray(offset, offset + length);
const parse = (bytes: Buffer) => parseTag(readerOf(bytes));
const written = async (version, change) =>
  serializeTag(id3TagOf(await changedTag(id3, rawTagOf({ version, frames: [] }), change)));

test('what we write, node-id3 and we read back, in every version', () => {
  const text = fc
    .string({ unit: 'grapheme', minLength: 1, maxLength: 200 })
    .filter((value) => !/[\0\ufeff\ufffe]/.test(value));
  return fc.assert(
    fc.asyncProperty(fc.constantFrom(2, 3, 4), text, async (version, title) => {
      const change = { title, lyrics: title, cover: Buffer.from(`\xff${title}`), custom: { NAME: 'value' } };
      const bytes = await written(version, change);
      expect(tagsOf(id3, rawTagOf(parse(bytes)))).toMatchObject(change);
      expect(NodeID3.read(bytes).title).toBe(title);
    }),
    { seed: 4, numRuns: 200 },
  );
});

test('a damaged or cut tag never throws', async () => {
  const sound = await written(3, { artist: 'Band', title: 'Song', track: 2, cover: Buffer.alloc(50, 0xff) });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { maxLength: 6 }),
      fc.nat(sound.length),
      (changes, length) => {
        const bytes = Buffer.from(sound);
        for (const [at, value] of changes) bytes[at] = value;
        const tag = parse(bytes.subarray(0, length));
        if (tag) expect(tagsOf(id3, rawTagOf(tag)).title).toBeTypeOf('string');
      },
    ),
    { seed: 5, numRuns: 2000 },
  );
});

test('what follows a frame that makes no sense is kept through a change', async () => {
  const bytes = await written(3, { artist: 'Band', title: 'Song', album: 'My own album' });
  bytes.write('t?t2', bytes.indexOf('TIT2'));
  const changed = await changedTag(id3, rawTagOf(parse(bytes)), { artist: 'Other' });
  expect(serializeTag(id3TagOf(changed)).toString('latin1')).toMatch(/Other.*Song.*My own album/s);
});

test('whatever ends a file, its trailer is written back as it was', () => {
  const pieces = [
    'TAG',
    'TAG+',
    'APETAGEX',
    'LYRICSBEGIN',
    'LYRICSEND',
    '000011LYRICS200',
    '\0'.repeat(24),
    'x'.repeat(125),
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), (chosen) => {
      const bytes = Buffer.from(chosen.join(''), 'latin1');
      const { start, entries } = readTrailer(readerOf(bytes), bytes.length);
      expect(serializeTrailer({ dialect: '', entries })).toEqual(bytes.subarray(start));
    }),
    { seed: 6, numRuns: 2000 },
  );
});

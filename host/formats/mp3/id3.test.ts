import fc from 'fast-check';
import NodeID3 from 'node-id3';
import { expect, test } from 'vitest';
import { parseTag, serializeTag, textFrame, userFrames, withTextFrames, withUserFrames } from './id3';
import { changedTag, EMPTY_TAG } from './tags';

const parse = (bytes: Buffer) => parseTag((offset, length) => bytes.subarray(offset, offset + length));
const facts = {
  videoId: 'aaaaaaaaaaa',
  artist: 'Band',
  mainArtist: 'Band',
  albumArtist: 'Band',
  title: 'Song',
  album: 'Album',
};

test('what we write, node-id3 and we read back, in every version', () => {
  const text = fc
    .string({ unit: 'grapheme', minLength: 1, maxLength: 200 })
    .filter((value) => !/[\0\ufeff\ufffe]/.test(value));
  fc.assert(
    fc.property(fc.constantFrom(2, 3, 4), text, (version, title) => {
      const bytes = serializeTag(
        withUserFrames(withTextFrames({ version, frames: [] }, { TIT2: title }), { NAME: ['value'] }),
      );
      expect([textFrame(parse(bytes), 'TIT2'), userFrames(parse(bytes)).get('NAME')]).toEqual([title, ['value']]);
      expect(NodeID3.read(bytes).title).toBe(title);
    }),
    { seed: 4, numRuns: 200 },
  );
});

test('a damaged or cut tag never throws', async () => {
  const sound = serializeTag(await changedTag(EMPTY_TAG, { ...facts, cover: Buffer.alloc(50, 0xff) }));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { maxLength: 6 }),
      fc.nat(sound.length),
      (changes, length) => {
        const bytes = Buffer.from(sound);
        for (const [at, value] of changes) bytes[at] = value;
        const tag = parse(bytes.subarray(0, length));
        if (tag) expect([typeof textFrame(tag, 'TIT2'), userFrames(tag).constructor]).toEqual(['string', Map]);
      },
    ),
    { seed: 5, numRuns: 2000 },
  );
});

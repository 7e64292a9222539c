import { Readable } from 'node:stream';
import fc from 'fast-check';
import { CompositeBuffer, UmpWriter } from 'googlevideo/ump';
import { expect, test } from 'vitest';
import { readParts } from './ump';

test('parts written by googlevideo are read whole, wherever the bytes are cut', async () => {
  const part = fc.tuple(fc.nat(0xffffffff), fc.constantFrom(1, 127, 128, 16_383, 16_384, 70_000));
  await fc.assert(
    fc.asyncProperty(fc.array(part, { maxLength: 4 }), fc.array(fc.nat(300)), async (parts, cuts) => {
      const written = new CompositeBuffer([]);
      for (const [type, size] of parts) new UmpWriter(written).write(type, new Uint8Array(size));
      const bytes = Buffer.concat(written.chunks);
      const edges = [0, ...cuts.sort((a, b) => a - b), Infinity];
      const read = [];
      for await (const { type, payload } of readParts(
        Readable.from(edges.slice(1).map((end, at) => bytes.subarray(edges[at], end))),
      ))
        read.push([type, payload.length]);
      expect(read).toEqual(parts);
    }),
    { seed: 8, numRuns: 200 },
  );
});

import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeFrame, readFrames } from './message-frames';

test('messages come out as they went in, wherever the bytes are cut', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.string({ unit: 'grapheme' })), fc.array(fc.nat(200)), async (messages, cuts) => {
      const bytes = Buffer.concat(messages.map((text) => encodeFrame({ text })));
      const edges = [0, ...cuts.sort((a, b) => a - b), Infinity];
      const read = [];
      for await (const message of readFrames(
        Readable.from(edges.slice(1).map((end, at) => bytes.subarray(edges[at], end))),
      ))
        read.push(message.text);
      expect(read).toEqual(messages);
    }),
    { seed: 7, numRuns: 300 },
  );
});

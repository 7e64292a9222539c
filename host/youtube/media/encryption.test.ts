import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedBytes } from '../sources/checked-bytes';
import { isEncrypted } from './encryption';

const made = (...args: string[]) =>
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'sine=d=3', ...args, '-']);
const MP4 = ['-movflags', '+empty_moov', '-f', 'mp4'];
const KEY = '00112233445566778899aabbccddeeff';
const protectedMp4 = () =>
  made(...MP4, '-encryption_scheme', 'cenc-aes-ctr', '-encryption_key', KEY, '-encryption_kid', KEY);
const element = (id: string, body: string) => id + (0x80 + body.length / 2).toString(16) + body;

async function passed(bytes: Buffer, statedBytes?: number, chunkBytes = 7) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkBytes) }, (_, at) =>
    bytes.subarray(at * chunkBytes, (at + 1) * chunkBytes),
  );
  let count = 0;
  try {
    for await (const { length } of checkedBytes(chunks, 0, statedBytes)) count += length;
    return [count];
  } catch (error) {
    return [count, error.code];
  }
}

test('a header is encrypted by its structure, and not by words in it', () => {
  const words = ['-metadata', 'title=pssh enca P5'];
  expect([made(...words, ...MP4), made(...words, '-f', 'webm'), protectedMp4()].map(isEncrypted)).toEqual([
    false,
    false,
    true,
  ]);
  const webm = (encoding: string) =>
    Buffer.from(
      `1a45dfa380${element('18538067', element('1654ae6b', element('ae', `d78101${element('6d80', element('6240', encoding))}`)))}`,
      'hex',
    );
  expect([webm(element('5034', '')), webm(element('5035', '47e18105'))].map(isEncrypted)).toEqual([false, true]);
});

test('any bytes can be judged', () => {
  const start = fc.constantFrom('', '1a45dfa3', '000000106d6f6f76');
  fc.assert(
    fc.property(
      start,
      fc.uint8Array({ maxLength: 60 }),
      (hex, rest) => typeof isEncrypted(Buffer.concat([Buffer.from(hex, 'hex'), rest])) === 'boolean',
    ),
    { seed: 18, numRuns: 2000 },
  );
});

test('not a byte of protected audio passes, however it is cut up', async () => {
  expect(await passed(protectedMp4())).toEqual([0, 'video.drm']);
});

test('audio passes only at its stated length, and nothing beyond it', async () => {
  const bytes = Buffer.alloc(30_000);
  expect(await passed(bytes, 30_000, 10_000)).toEqual([30_000]);
  expect(await passed(bytes, 29_999, 10_000)).toEqual([20_000, 'download.failed']);
  expect(await passed(bytes, 30_001, 10_000)).toEqual([30_000, 'download.failed']);
});

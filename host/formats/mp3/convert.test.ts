import { execFileSync, spawnSync } from 'node:child_process';
import { createReadStream, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { decode } from '../../../e2e/rig/listen';
import { DownloadFile } from '../../audio/download-file';
import { findOnPath } from '../../system/programs';
import { DamagedSource } from '../audio-format';
import { convert } from './convert';
import * as seam from './encode/seam';

const SECONDS = 41.3;
const RATE = 44_100;
const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-audio-'));
const setup = { folder, ffmpeg: { kind: 'local', program: findOnPath('ffmpeg') } };
const joins = vi.spyOn(seam, 'joinAtSeam');
afterAll(() => rmSync(folder, { recursive: true }));

const SIGNALS = {
  tones: 'aevalsrc=0.3*sin(2*PI*440*t)+0.2*sin(2*PI*3111*t)|0.3*sin(2*PI*554*t)',
  noise: 'anoisesrc=a=0.4:seed=1:r=44100',
  silence: 'anullsrc=r=44100',
  transients: 'aevalsrc=0.8*sin(9000*t)*exp(-300*mod(t\\,0.113))|0.8*sin(21000*t)*exp(-500*mod(t\\,0.171))',
};

/** Lossless, so that the source is also the reference. */
function sourceOf(name: string, signal = SIGNALS[name]): string {
  const file = path.join(folder, `${name}.mka`);
  if (!existsSync(file))
    execFileSync('ffmpeg', [
      '-v',
      'error',
      '-f',
      'lavfi',
      '-i',
      signal,
      '-t',
      String(SECONDS),
      '-ac',
      '2',
      '-c:a',
      'pcm_s16le',
      file,
    ]);
  return file;
}

async function encode(
  file: string,
  bitrate: number | 'v0',
  cores: number,
  { bytes = Infinity, seconds = SECONDS } = {},
) {
  const source = await DownloadFile.create(folder);
  await source.fill(createReadStream(file, { end: bytes }), () => undefined);
  const output = path.join(folder, `${cores}.mp3`);
  const outputs = [{ file: output, kept: [{ from: 0 }] }];
  try {
    const quality = bitrate === 'v0' ? 'v0' : 'match';
    const stream = { container: 'webm', seconds, minSeconds: SECONDS - 1, kbps: Number(bitrate) - 10 };
    const job = { source, stream, quality, cores, outputs, ffmpeg: async () => setup, onProgress() {} };
    const [audio] = await convert(job, new AbortController().signal);
    return { ...audio, output, samples: decode(output) };
  } finally {
    await source.close();
  }
}

/** The error energy of each frame's worth of samples, over the second in which the seam lies. */
function errorsAtSeam(samples: Float32Array, reference: Float32Array): number[] {
  const start = Math.ceil((SECONDS * RATE) / 1152 / 2);
  return Array.from({ length: seam.OVERLAP_FRAMES }, (_, frame) => {
    const at = (start + frame) * 1152;
    return samples.subarray(at, at + 1152).reduce((sum, value, index) => sum + (value - reference[at + index]) ** 2, 0);
  });
}

describe.each([160, 192, 256, 320, 'v0'] as const)('an encode at %s on two cores', (bitrate) => {
  test.each(Object.keys(SIGNALS))('of %s has a single encode’s length, and is no worse at its seam', async (name) => {
    const file = sourceOf(name);
    const reference = decode(file);
    joins.mockClear();
    const [single, joined] = [await encode(file, bitrate, 1), await encode(file, bitrate, 2)];
    expect(joins.mock.results.map(({ type }) => type)).toEqual(['return']);
    expect([joined.samples.length, single.samples.length]).toEqual([reference.length, reference.length]);
    expect(joined.replayGain.gainDb?.toFixed(4)).toBe(single.replayGain.gainDb?.toFixed(4));
    // Two encodes never err alike frame by frame; a click or a lost reservoir is worse by orders of magnitude.
    const [worstJoined, worstSingle] = [joined, single].map(({ samples }) =>
      Math.max(...errorsAtSeam(samples, reference)),
    );
    expect(worstJoined).toBeLessThanOrEqual(worstSingle * 1.5 + 1e-9);
  });
});

test('many stripes join as well as two', async () => {
  joins.mockClear();
  // A track that was listed as much longer or shorter still comes out whole.
  const file = path.join(folder, 'long.mka');
  execFileSync('ffmpeg', ['-v', 'error', '-stream_loop', '3', '-i', sourceOf('transients'), '-c:a', 'pcm_s16le', file]);
  const { samples } = await encode(file, 160, 3, { seconds: 61 });
  expect(joins.mock.results.length).toBeGreaterThan(10);
  expect(samples).toHaveLength(decode(file).length);
});

test('when no seam fits, the track is encoded on one core', async () => {
  joins.mockImplementationOnce(() => {
    throw new seam.NoSeam();
  });
  const [fallback, single] = [await encode(sourceOf('tones'), 160, 2), await encode(sourceOf('tones'), 160, 1)];
  expect(readFileSync(fallback.output).equals(readFileSync(single.output))).toBe(true);
});

test('half a file is refused, although ffmpeg accepts it', async () => {
  await expect(encode(sourceOf('tones'), 160, 2, { bytes: 3_000_000 })).rejects.toThrow(DamagedSource);
});

test.each([
  ['noise', SIGNALS.noise],
  ['transients', SIGNALS.transients],
  ['a long fade, whose end is gated out,', 'aevalsrc=0.7*sin(2*PI*440*t)*exp(-t/4)'],
])('the loudness of %s agrees with ffmpeg’s meter', async (name, signal) => {
  const file = sourceOf(name, signal);
  const { stderr } = spawnSync('ffmpeg', ['-nostats', '-i', file, '-af', 'ebur128=peak=sample', '-f', 'null', '-'], {
    encoding: 'utf8',
  });
  const [, lufs, peakDb] = /Summary:[\s\S]*?I:\s+(\S+)[\s\S]*Peak:\s+(\S+)/.exec(stderr).map(Number);
  const { replayGain } = await encode(file, 160, 1);
  expect(Math.abs(replayGain.gainDb - (-18 - lufs))).toBeLessThan(0.11);
  expect(Math.abs(20 * Math.log10(replayGain.peak) - peakDb)).toBeLessThan(0.11);
});

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { opus } from './index';

const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-opus-'));
afterAll(() => rmSync(folder, { recursive: true }));

const ffmpeg = (...args: string[]) => execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { maxBuffer: 1e8 });
const samplesIn = (file: string) => ffmpeg('-i', file, '-ac', '1', '-f', 's8', '-').length;

// The last packet falls at the start, in the middle and at the end of a page.
test.each([96_024, 96_700, 100_000, 143_001, 143_688])('a source of %i samples keeps its length', async (samples) => {
  const [source, file] = ['source.webm', 'song.opus'].map((name) => path.join(folder, name));
  const tone = ['-f', 'lavfi', '-i', 'sine=r=48000', '-af', `atrim=end_sample=${samples}`];
  ffmpeg(...tone, '-c:a', 'libopus', '-dash', '1', '-cluster_time_limit', '1000', source);
  const produce = async (from: number) => {
    const stream = { container: 'webm', kbps: 64, seconds: samples / 48_000, minSeconds: 1, loudnessLufs: -14 };
    const job = { source: { file: source, completed: async () => {} }, stream, outputs: [{ file, kept: [{ from }] }] };
    const noFfmpeg = () => Promise.reject(new Error('none'));
    await opus.produce({ ...job, ffmpeg: noFfmpeg, onProgress: () => {} }, new AbortController().signal);
    await opus.writeTags(file, { title: 'Drift' });
    return samplesIn(file);
  };
  expect([samplesIn(source), await produce(0)]).toEqual([samples, samples]);
  // As an album's last chapter does.
  const lastSamplesOf = (each: string) => ffmpeg('-i', each, '-ac', '1', '-f', 's8', '-').subarray(-500);
  await produce(1);
  expect(lastSamplesOf(file)).toEqual(lastSamplesOf(source));
});

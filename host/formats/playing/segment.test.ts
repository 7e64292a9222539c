import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import type { AudioPlace } from '../../../shared/protocol/playing';
import { segmentOf } from './segment';

const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-playing-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Silent but for its 31st second, so that a variable bitrate varies. */
function soundIn(name: string, ...options: string[]): string {
  const file = path.join(folder, name);
  const source = 'aevalsrc=between(t\\,30\\,31)*sin(3000*t):d=45:s=48000';
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', source, ...options, file]);
  return file;
}

/** ffmpeg's packets of some bytes, each as its hash. */
function packetsIn(input: Buffer): string[] {
  const file = path.join(folder, 'bytes');
  writeFileSync(file, input);
  const lines = execFileSync('ffmpeg', ['-v', 'fatal', '-i', file, '-c', 'copy', '-f', 'framemd5', '-']);
  return String(lines).match(/(?<=^0,(?:[^,]+,){4} )\w{32}/gm) ?? [];
}

function firstLoudSecond(base64: string): number {
  const input = Buffer.from(base64, 'base64');
  const pcm = execFileSync('ffmpeg', '-v fatal -i - -ac 1 -ar 8000 -f u8 -'.split(' '), { input });
  return pcm.findIndex((sample) => sample > 170) / 8000;
}

test.each([
  ['cbr.mp3', [], true],
  ['vbr.mp3', ['-q:a', '0'], false],
  ['bare.mp3', ['-q:a', '5', '-ar', '22050', '-write_xing', '0', '-write_id3v1', '1', '-metadata', 'title=A'], true],
  ['a.opus', ['-compression_level', '0'], true],
  ['a.m4a', [], true],
  ['a.flac', [], true],
])(
  'the segments of %s hold each packet once, and a seek lands where it should',
  async (name, options, takesBareMp3) => {
    const file = soundIn(name, ...options);
    const packets: string[] = [];
    for (let from: AudioPlace | undefined = { seconds: 0 }; from; ) {
      const segment = await segmentOf(file, { from, takesBareMp3 });
      expect(segment.trackSeconds).toBeCloseTo(45, 0);
      packets.push(...packetsIn(Buffer.from(segment.base64, 'base64')));
      from = segment.next;
    }
    expect(packets.length).toBeGreaterThan(100);
    expect(packets).toEqual(packetsIn(readFileSync(file)));
    const { start, base64 } = await segmentOf(file, { from: { seconds: 27.5 }, takesBareMp3 });
    expect(Math.abs(start + firstLoudSecond(base64) - 30)).toBeLessThan(0.1);
  },
);

test('far into a long MP3, a seek lands on a frame at that time', async () => {
  const frames = readFileSync(soundIn('one.mp3', '-b:a', '320k', '-write_xing', '0', '-id3v2_version', '0'));
  const file = path.join(folder, 'long.mp3');
  for (let copy = 0; copy < 24; copy++) appendFileSync(file, frames);
  const copySeconds = frames.length / 40_000;
  const { start, base64 } = await segmentOf(file, { from: { seconds: 22 * copySeconds + 28 }, takesBareMp3: true });
  expect(Math.abs(start + firstLoudSecond(base64) - 22 * copySeconds - 30)).toBeLessThan(0.1);
});

test.each(['mp3', 'opus', 'm4a'])('an %s that is no audio is refused in words', async (ending) => {
  writeFileSync(path.join(folder, `text.${ending}`), 'not audio');
  const asked = segmentOf(path.join(folder, `text.${ending}`), { from: { seconds: 0 }, takesBareMp3: true });
  await expect(asked).rejects.toMatchObject({ code: 'file.unplayable' });
});

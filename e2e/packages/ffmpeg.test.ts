import { execFileSync } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { decodeFile, measureLoudness } from '../../host/audio/decode';
import type { FfmpegSetup } from '../../host/audio/ffmpeg/run';
import { soundsTheSame } from '../../host/library/same-sound';
import { makeCover } from '../../host/metadata/cover';
import { checkConfiguration, windowsFfmpeg } from '../../scripts/packaging/ffmpeg/build';
import { componentList } from '../../scripts/packaging/ffmpeg/components';
import { heard } from '../rig/listen';
import { Windows } from './wine/prefix';

/** What the host asks of the installer's ffmpeg beyond the saves in windows.test.ts, asked by the host's own code. */
const windows = new Windows({});
const { signal } = new AbortController();
let setup: FfmpegSetup;

const ffmpeg = (...args: string[]) =>
  execFileSync(setup.ffmpeg.program, ['-v', 'error', ...args], { cwd: setup.folder, encoding: 'utf8' });

/** Made by the system's ffmpeg. */
function make(name: string, source: string, ...args: string[]): string {
  const file = path.join(setup.folder, name);
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', source, ...args, file]);
  return file;
}

beforeAll(async () => {
  await windows.boot();
  const program = windows.asUnixProgram(path.join(await windowsFfmpeg(), 'ffmpeg.exe'));
  setup = { ffmpeg: { kind: 'local', program }, folder: realpathSync(windows.unix('C:\\rig')) };
});
afterAll(() => windows.remove());

test('it is under the LGPL, and a build that is not, or lacks a part, is refused', () => {
  expect(ffmpeg('-L')).toContain('GNU Lesser General Public');
  const header = (licence: string) =>
    [
      ...componentList().map(([kind, name]) => `#define CONFIG_${name}_${kind} 1`.toUpperCase()),
      `FFMPEG_LICENSE "${licence}"`,
    ].join('\n');
  expect(() => checkConfiguration(header('nonfree and unredistributable'))).toThrow('LGPL');
  const withoutCrop = header('LGPL version 2.1 or later').replace('CROP_FILTER 1', 'CROP_FILTER 0');
  expect(() => checkConfiguration(withoutCrop)).toThrow('filter crop');
});

test.each(['mp3', 'opus', 'm4a'] as const)('it tells one %s recording from another', async (format) => {
  const [saved = '', same = '', other = ''] = [440, 440, 880].map((tone, at) =>
    make(`${at}.${format}`, `sine=${tone}:duration=3`),
  );
  const compare = (file: string) => soundsTheSame(saved, { file, format }, async () => setup, signal);
  expect([await compare(same), await compare(other)]).toEqual([true, false]);
});

test('it mixes surround sound down, and measures it as the system’s ffmpeg does', async () => {
  const file = make('six.opus', 'sine=440:duration=3', '-af', 'pan=5.1|FL=c0|FR=c0|FC=c0');
  const gainWith = async (program: string) =>
    (await measureLoudness(decodeFile({ ...setup, ffmpeg: { kind: 'local', program } }, file, 'ogg', signal))).gainDb;
  expect(await gainWith(setup.ffmpeg.program)).toBeCloseTo(Number(await gainWith('ffmpeg')), 1);
});

test.each(['webm', 'flac'])('it decodes the rarer codec of a %s file', (container) => {
  const file = make(`rare.${container}`, 'sine=440:duration=3', ...(container === 'webm' ? ['-c:a', 'libvorbis'] : []));
  ffmpeg('-i', path.basename(file), `${container}.mp3`);
  expect(heard(path.join(setup.folder, `${container}.mp3`))).toEqual({ seconds: 3, tone: 440 });
});

test.each(['jpeg', 'png', 'webp'])('it makes a cover from a %s with bars', async (type) => {
  const picture = make(`picture.${type}`, 'testsrc=640x360', '-frames:v', '1', '-vf', 'pad=640:480:0:60');
  const input = await makeCover(setup, readFileSync(picture), signal);
  const args = ['-v', 'error', '-show_entries', 'stream=codec_name,width,height', '-of', 'csv=p=0', '-'];
  const [codec, width, height] = execFileSync('ffprobe', args, { input, encoding: 'utf8' }).trim().split(',');
  expect([codec, width]).toEqual(['mjpeg', height]);
  expect(Math.abs(Number(width) - 360)).toBeLessThan(10);
});

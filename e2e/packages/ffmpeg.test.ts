import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkConfiguration, windowsFfmpeg } from '../../scripts/packaging/ffmpeg/build';
import { componentList } from '../../scripts/packaging/ffmpeg/components';
import { heard, probe } from '../rig/listen';
import { Windows } from './wine/prefix';

/** What the installer's ffmpeg must do beyond the saves in windows.test.ts. */
const windows = new Windows({});
let ffmpeg: (...args: string[]) => Promise<string>;
const file = (name: string) => windows.unix(`C:\\${name}`);
const make = (source: string, ...args: string[]) =>
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', source, ...args], { cwd: file('') });

beforeAll(async () => {
  await windows.boot();
  const program = path.join(await windowsFfmpeg(), 'ffmpeg.exe');
  ffmpeg = (...args) => windows.succeed(program, '-hide_banner', '-nostdin', ...args);
});
afterAll(() => windows.remove());

test('it is under the LGPL, and a build that is not, or lacks a part, is refused', async () => {
  expect(await ffmpeg('-L')).toContain('GNU Lesser General Public');
  const header = (licence: string) =>
    [
      ...componentList().map(([kind, name]) => `#define CONFIG_${name}_${kind} 1`.toUpperCase()),
      `FFMPEG_LICENSE "${licence}"`,
    ].join('\n');
  expect(() => checkConfiguration(header('nonfree and unredistributable'))).toThrow('LGPL');
  expect(() => checkConfiguration(header('LGPL version 2.1 or later').replace('PAN_FILTER 1', 'PAN_FILTER 0'))).toThrow(
    'filter pan',
  );
});

test('it decodes Ogg Opus, mixes down, cuts and fades', async () => {
  make('sine=440:duration=9', '-af', 'pan=5.1|FL=c0|FR=c0|FC=c0', '-c:a', 'libopus', 'six.opus');
  const filters =
    'pan=stereo|FL<FL+FC|FR<FR+FC,aresample=44100,atrim=1:8,aselect=not(between(t\\,3\\,5)),asetpts=N/SR/TB,afade=d=0.1';
  await ffmpeg('-i', 'six.opus', '-af', filters, 'cut.mp3');
  expect([heard(file('cut.mp3')), probe(file('cut.mp3')).channels]).toEqual([{ seconds: 5, tone: 440 }, 2]);
  await ffmpeg('-i', 'cut.mp3', '-f', 'f32le', 'cut.pcm');
  expect(Math.round(readFileSync(file('cut.pcm')).length / 8 / 44_100)).toBe(5);
});

test.each([
  ['libopus', 'webm'],
  ['libvorbis', 'webm'],
  ['libvorbis', 'ogg'],
  ['aac', 'm4a'],
  ['libmp3lame', 'mp3'],
  ['flac', 'ogg'],
  ['flac', 'flac'],
])('it makes an MP3 from %s in %s', async (encoder, container) => {
  const name = `${encoder}.${container}`;
  make('sine=440:duration=3', '-c:a', encoder, name);
  await ffmpeg('-i', name, `${name}.mp3`);
  expect(heard(file(`${name}.mp3`))).toEqual({ seconds: 3, tone: 440 });
});

test.each(['jpeg', 'png', 'webp'])('it makes a JPEG from %s', async (type) => {
  make('testsrc=320x180', '-frames:v', '1', `picture.${type}`);
  await ffmpeg(
    '-f',
    `${type}_pipe`,
    '-i',
    `picture.${type}`,
    '-vf',
    'crop=180:180,scale=90:90',
    '-pix_fmt',
    'yuvj420p',
    '-f',
    'mjpeg',
    `${type}.jpg`,
  );
  const args = [
    '-v',
    'error',
    '-show_entries',
    'stream=codec_name,width,height',
    '-of',
    'csv=p=0',
    file(`${type}.jpg`),
  ];
  expect(execFileSync('ffprobe', args, { encoding: 'utf8' }).trim()).toBe('mjpeg,90,90');
});

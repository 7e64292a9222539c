import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../shared/settings';
import { findOnPath } from '../../system/programs';
import { chooseFfmpeg, installCommand, packagedFfmpeg } from './locate';

const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-locate-'));
afterAll(() => rmSync(folder, { recursive: true }));
function script(name: string, body: string): string {
  writeFileSync(path.join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return path.join(folder, name);
}
const real = findOnPath('ffmpeg');
const noMp3 = script('no-mp3', 'echo " A..... aac"');
const engine = script('engine', 'echo 28.0');
const noEngine = script('no-engine', 'exit 1');

test('ffmpeg is taken from a set path, this computer, Docker and npm, in that order', async () => {
  const all = { local: [noMp3, real], docker: [engine], bundled: [packagedFfmpeg()] };
  const set = script('set', `exec ${real} "$@"`);
  expect(await chooseFfmpeg({ ...DEFAULT_SETTINGS, ffmpegPath: set }, all)).toEqual({ kind: 'local', program: set });
  expect(await chooseFfmpeg(DEFAULT_SETTINGS, all)).toEqual({ kind: 'local', program: real });
  expect(await chooseFfmpeg({ ...DEFAULT_SETTINGS, forceDocker: true }, all)).toMatchObject({ kind: 'docker' });
  expect(await chooseFfmpeg(DEFAULT_SETTINGS, { ...all, local: [noMp3] })).toEqual({
    kind: 'docker',
    program: engine,
    image: 'jrottenberg/ffmpeg:8.1-alpine320',
  });
  expect(await chooseFfmpeg(DEFAULT_SETTINGS, { ...all, local: [], docker: [noEngine] })).toMatchObject({
    kind: 'bundled',
  });
});

test('without any, the error names this system’s install command', async () => {
  const none = { local: [noMp3], docker: [noEngine], bundled: [] };
  await expect(chooseFfmpeg(DEFAULT_SETTINGS, none)).rejects.toMatchObject({
    code: 'ffmpeg.missing',
    message: expect.stringContaining(installCommand()),
  });
  expect([installCommand('darwin'), installCommand('win32')]).toEqual([
    'brew install ffmpeg',
    'winget install Gyan.FFmpeg',
  ]);
});

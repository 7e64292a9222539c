import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { DEB_NAME } from '../../scripts/packaging/deb';
import { libraryIn } from '../../scripts/packaging/libraries';
import { SOURCES_ARCHIVE } from '../../scripts/packaging/notices';
import { checkHash } from '../../scripts/packaging/pins';
import { INSTALLER_NAME } from '../../scripts/packaging/windows/installer';

const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-contents-'));
const output = (program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd: 'dist/packages', encoding: 'utf8' });
beforeAll(() => void output('dpkg-deb', '--extract', DEB_NAME, folder));
afterAll(() => rmSync(folder, { recursive: true }));
const notices = () => readFileSync(path.join(folder, 'opt/tunekeep/THIRD-PARTY-NOTICES.txt'), 'utf8');

test('SHA256SUMS vouches for each file beside it', () => {
  const names = [INSTALLER_NAME, DEB_NAME, SOURCES_ARCHIVE];
  expect(output('sha256sum', '--check', 'SHA256SUMS')).toBe(names.map((name) => `${name}: OK\n`).join(''));
  expect(readdirSync('dist/packages').sort()).toEqual([...names, 'SHA256SUMS'].sort());
});

test('the notices name what is in the host, the extension and the runtime, and no tool', () => {
  for (const name of ['youtubei.js', 'zod', 'preact', 'bgutils-js', 'nodejs', 'openssl', 'libstdcxx'])
    expect(notices()).toContain(`\n  ${name} `);
  expect(notices()).not.toMatch(/\n {2}(vitest|playwright|esbuild|@ffmpeg-installer\S+) /);
});

test('the sources of ffmpeg, LAME and each LGPL or MPL library are in the archive that the notices name', () => {
  const archive = output('tar', '--list', '--file', SOURCES_ARCHIVE);
  expect(notices()).toContain(SOURCES_ARCHIVE);
  for (const name of ['ffmpeg', 'lame']) expect(archive).toMatch(new RegExp(`ffmpeg/${name}_\\S+\\.orig\\.tar`));
  const copyleft = [...notices().matchAll(/^ {2}(\S+) (\S+) \((?:LGPL|MPL)/gm)];
  expect(copyleft).not.toEqual([]);
  for (const [, name, version] of copyleft) expect(archive).toContain(`npm/${name}-${version}/package.json`);
});

test('the .deb holds no ffmpeg, and depends on the system’s', () => {
  expect(readdirSync(folder, { recursive: true }).filter((name) => /ffmpeg(\.exe)?$/.test(String(name)))).toEqual([]);
  expect(output('dpkg-deb', '--field', DEB_NAME, 'Depends')).toContain('ffmpeg');
});

test('a download that differs from its pin, or a library under an unknown licence, stops the build', () => {
  const file = path.join(folder, 'package.json');
  writeFileSync(file, JSON.stringify({ name: 'strict', version: '1.0.0', license: 'MIT AND GPL-3.0-only' }));
  expect(() => checkHash(file, '0'.repeat(64))).toThrow('is pinned');
  expect(() => libraryIn(folder)).toThrow('GPL-3.0-only');
});

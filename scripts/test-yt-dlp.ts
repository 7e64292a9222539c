import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { findOnPath } from '../host/system/programs';

/** The stand-in knows which clients this release asks as. */
const PACKAGE = 'yt-dlp=2026.3.17';
const PREFIX = path.resolve(import.meta.dirname, '../node_modules/.cache/yt-dlp');

/** The real yt-dlp that tests run, if it is installed. It is kept off the PATH, where every test would meet it. */
export function testYtDlp(): string | undefined {
  const program = path.join(PREFIX, 'bin/yt-dlp');
  return existsSync(program) ? program : undefined;
}

/** Installs it from conda-forge. Without micromamba its tests are skipped, except in CI. */
export function ensureTestYtDlp(): void {
  if (!testYtDlp() && findOnPath('micromamba')) {
    const args = [
      'create',
      '--yes',
      '--quiet',
      '--prefix',
      PREFIX,
      '--override-channels',
      '--channel',
      'conda-forge',
      PACKAGE,
    ];
    spawnSync('micromamba', args, { stdio: ['ignore', 'ignore', 'inherit'] });
  }
  if (testYtDlp()) return;
  console.error('The tests with a real yt-dlp take it from conda-forge, and need micromamba on the PATH.');
  if (process.env.CI) process.exit(1);
}

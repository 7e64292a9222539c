import { findOnPath } from '../../host/system/programs';
import { ensureTools } from '../debian-tools';

export function ensurePackagingTools(): void {
  if (process.platform !== 'linux' || process.arch !== 'x64' || !findOnPath('apt-get')) {
    console.error('The packages are built on Debian for amd64, with apt-get. See docs/development/packaging.md.');
    process.exit(1);
  }
  if (!findOnPath('micromamba')) {
    console.error('Packaging takes Node from conda-forge. Install micromamba, put it on the PATH, then try again.');
    process.exit(1);
  }
  ensureTools(
    [
      [['makensis'], 'nsis'],
      [['x86_64-w64-mingw32-gcc'], 'gcc-mingw-w64-x86-64-win32'],
      [['gcc'], 'gcc'],
      [['/usr/include/stdio.h'], 'libc6-dev'],
      [['make'], 'make'],
      [['nasm'], 'nasm'],
      [['dpkg-source'], 'dpkg-dev'],
      [['ffmpeg'], 'ffmpeg'],
    ],
    'Packaging',
  );
}

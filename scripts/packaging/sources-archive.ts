import { cpSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { RECIPE } from './ffmpeg/build';
import { debianSources } from './ffmpeg/sources';
import type { Library } from './libraries';
import { run } from './run';
import { inTemporaryFolder } from './temporary-folder';

/** Debian drops a version once it has a newer one, so a link there would not last as long as our packages do. */
export function writeSourcesArchive(file: string, libraries: Library[]): Promise<void> {
  return inTemporaryFolder(async (work) => {
    cpSync(await debianSources(), path.join(work, 'ffmpeg'), { recursive: true });
    const script = [
      '#!/bin/sh -e',
      "# Builds Tunekeep's ffmpeg.exe on Debian, with dpkg-dev, make, gcc, nasm and gcc-mingw-w64-x86-64-win32.",
      'export PREFIX="$PWD/prefix"',
      ...RECIPE.map(([name, command]) => `dpkg-source --extract ${name}_*.dsc ${name}\n(cd ${name} && ${command})`),
    ];
    writeFileSync(path.join(work, 'ffmpeg/build.sh'), `${script.join('\n')}\n`, { mode: 0o755 });
    for (const { name, version, folder } of libraries.filter(({ isCopyleft }) => isCopyleft))
      cpSync(folder, path.join(work, 'npm', `${name}-${version}`), { recursive: true, dereference: true });
    await run(
      ['tar', '--create', '--file', file, '--owner=0', '--group=0', '--mode=a+rX', '--sort=name', 'ffmpeg', 'npm'],
      work,
    );
  });
}

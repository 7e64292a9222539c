import { copyFileSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { cached } from '../cache';
import { type Notice, SOURCES_ARCHIVE } from '../notices';
import { SOURCE_PACKAGES } from '../pins';
import { run } from '../run';
import { inTemporaryFolder } from '../temporary-folder';
import { componentList } from './components';
import { unpackSource } from './sources';

const TARGET = 'x86_64-w64-mingw32';

/** Shell commands, each run in its source package's folder. $PREFIX is an empty folder for the two libraries. */
export const RECIPE: [source: string, command: string][] = [
  ['zlib', `CHOST=${TARGET} ./configure --static --prefix="$PREFIX" && make install`],
  [
    'lame',
    `./configure --host=${TARGET} --prefix="$PREFIX" --disable-shared --disable-frontend --disable-decoder CFLAGS=-O3` +
      ' && make -C libmp3lame install && make -C include install',
  ],
  [
    'ffmpeg',
    [
      `./configure --cross-prefix=${TARGET}- --target-os=mingw32 --arch=x86_64`,
      '--extra-cflags=-I../prefix/include --extra-ldflags="-L../prefix/lib -static"',
      '--disable-everything --disable-autodetect --disable-network --disable-doc --disable-debug',
      '--disable-ffprobe --disable-avdevice --enable-w32threads --enable-libmp3lame --enable-zlib',
      ...componentList().map(([kind, name]) => `--enable-${kind}=${name}`),
      '&& make ffmpeg.exe',
    ].join(' '),
  ],
];

/** The folder that holds `ffmpeg.exe`, and `<source package>.licence` for each of its parts. */
export function windowsFfmpeg(): Promise<string> {
  return cached('ffmpeg', [SOURCE_PACKAGES, RECIPE], (result) =>
    inTemporaryFolder(async (work) => {
      console.log('Building ffmpeg, which takes some minutes and is then cached');
      for (const source of SOURCE_PACKAGES) {
        await unpackSource(source, path.join(work, source.name));
        copyFileSync(path.join(work, source.name, source.licenceFile), path.join(result, `${source.name}.licence`));
      }
      const env = { PREFIX: path.join(work, 'prefix'), MAKEFLAGS: `-j${availableParallelism()}` };
      for (const [source, command] of RECIPE) await run(['sh', '-c', command], path.join(work, source), env);
      const headers = ['config.h', 'config_components.h'].map((name) => path.join(work, 'ffmpeg', name));
      checkConfiguration(headers.map((file) => readFileSync(file, 'utf8')).join(''));
      copyFileSync(path.join(work, 'ffmpeg/ffmpeg.exe'), path.join(result, 'ffmpeg.exe'));
    }),
  );
}

export function ffmpegNotices(built: string): Notice[] {
  const text = (file: string): string => readFileSync(file, 'utf8');
  return [
    ...SOURCE_PACKAGES.map(({ name, version, licence }) => ({
      ...{ name, version, licence },
      source: `${SOURCES_ARCHIVE}, with the commands that build it; Debian's source package of this version`,
      text: text(path.join(built, `${name}.licence`)),
    })),
    {
      name: 'MinGW-w64 runtime',
      version: 'in ffmpeg.exe',
      licence: 'ZPL-2.1 and others',
      source: "Debian's source package mingw-w64",
      text: text('/usr/share/doc/mingw-w64-common/copyright'),
    },
  ];
}

/** `configure` only warns when it leaves a component out. */
export function checkConfiguration(header: string): void {
  const missing = componentList().filter(([kind, name]) => !header.includes(` CONFIG_${name}_${kind} 1`.toUpperCase()));
  if (missing.length) throw new Error(`ffmpeg was built without: ${missing.map((part) => part.join(' ')).join(', ')}`);
  if (!header.includes('FFMPEG_LICENSE "LGPL version 2.1 or later"'))
    throw new Error('This ffmpeg is not under the LGPL, and may not be packaged');
}

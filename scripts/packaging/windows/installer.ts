import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { VERSION } from '../../../shared/identity';
import { ffmpegNotices, windowsFfmpeg } from '../ffmpeg/build';
import { nodeRuntime } from '../node';
import { NOTICES_FILE, type Notice, noticesText } from '../notices';
import { copyProgramFiles } from '../program-files';
import { run } from '../run';
import { inTemporaryFolder } from '../temporary-folder';
import { writeIcon, writeSidePicture } from './pictures';

export const INSTALLER_NAME = `Tunekeep-${VERSION}-windows-x64.exe`;
const MAX_BYTES = 40_000_000;

const COMMAND = '@"%~dp0runtime\\bin\\node.exe" "%~dp0host\\cli.js" %*\r\n';

export function writeInstaller(file: string, libraries: Notice[]): Promise<void> {
  return inTemporaryFolder(async (work) => {
    const [runtime, ffmpeg] = await Promise.all([nodeRuntime('win-64'), windowsFfmpeg()]);
    const files = path.join(work, 'files');
    copyProgramFiles(files);
    writeFileSync(path.join(files, 'tunekeep.cmd'), COMMAND);
    const nsis: Notice = {
      name: 'NSIS',
      version: (await run(['makensis', '-VERSION'])).trim(),
      licence: 'Zlib and others',
      source: "Debian's source package nsis",
      text: readFileSync('/usr/share/doc/nsis-common/copyright', 'utf8'),
    };
    const notices = noticesText([...runtime.notices, ...ffmpegNotices(ffmpeg), nsis, ...libraries]);
    writeFileSync(path.join(files, NOTICES_FILE), notices.replaceAll('\n', '\r\n'));
    writeIcon(path.join(files, 'tunekeep.ico'));
    await writeSidePicture(path.join(work, 'side.bmp'));
    cpSync(path.join(runtime.files, 'node.exe'), path.join(work, 'node.exe'));
    cpSync(path.join(ffmpeg, 'ffmpeg.exe'), path.join(work, 'ffmpeg.exe'));

    const values = {
      VERSION,
      WORK: work,
      OUTPUT: file,
      KILOBYTES: Number.parseInt(await run(['du', '-sk', work]), 10),
    };
    const defines = Object.entries(values).map(([name, value]) => `-D${name}=${value}`);
    await run([
      'makensis',
      '-WX',
      '-V2',
      '-INPUTCHARSET',
      'UTF8',
      ...defines,
      'scripts/packaging/windows/installer.nsi',
    ]);
    const { size } = statSync(file);
    if (size > MAX_BYTES) throw new Error(`The installer has ${size} bytes, and may have ${MAX_BYTES}`);
  });
}

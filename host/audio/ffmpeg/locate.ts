import { chmodSync, existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { hasCode, TunekeepError } from '../../../shared/errors';
import type { Settings } from '../../../shared/settings';
import { thisMachine } from '../../system/folders';
import { readInstallRecord } from '../../system/install-record';
import { log } from '../../system/log';
import { findPrograms, outputOf } from '../../system/programs';
import { ensureImage } from './docker';
import { writesMp3 } from './probe';

export type Ffmpeg =
  { kind: 'local' | 'bundled'; program: string } | { kind: 'docker'; program: string; image: string };

type FfmpegSettings = Pick<Settings, 'ffmpegPath' | 'forceDocker' | 'dockerImage'>;

/** Where each kind of ffmpeg may be, best first. */
export interface Candidates {
  local: string[];
  docker: string[];
  bundled: string[];
}

let located: { key: string; ffmpeg: Promise<Ffmpeg> } | undefined;

const keyOf = ({ ffmpegPath, forceDocker, dockerImage }: FfmpegSettings): string =>
  JSON.stringify([ffmpegPath, forceDocker, dockerImage]);

/** Looks once per process and settings; a failure is not remembered, so installing ffmpeg needs no restart. */
export function locateFfmpeg(settings: FfmpegSettings): Promise<Ffmpeg> {
  const key = keyOf(settings);
  if (located?.key !== key) {
    located = { key, ffmpeg: chooseFfmpeg(settings, candidatesHere()) };
    located.ffmpeg.catch(() => {
      located = undefined;
    });
  }
  return located.ffmpeg;
}

/** An ffmpeg that can be started now. Docker's image is pulled first; if that fails, the next choice is taken. */
export async function readyFfmpeg(
  settings: FfmpegSettings,
  onPull: (fraction: number) => void,
  signal: AbortSignal,
): Promise<Ffmpeg> {
  const ffmpeg = await locateFfmpeg(settings);
  if (ffmpeg.kind !== 'docker') return ffmpeg;
  try {
    await ensureImage(ffmpeg, onPull, signal);
    return ffmpeg;
  } catch (error) {
    if (settings.forceDocker || !hasCode(error, 'ffmpeg.missing')) throw error;
    log(error.message);
    const next = await chooseFfmpeg(settings, { ...candidatesHere(), docker: [] }).catch(() => Promise.reject(error));
    // So that the rest of a list does not try the pull again for each track.
    located = { key: keyOf(settings), ffmpeg: Promise.resolve(next) };
    return next;
  }
}

export async function chooseFfmpeg(settings: FfmpegSettings, candidates: Candidates): Promise<Ffmpeg> {
  const local = settings.forceDocker ? [] : [settings.ffmpegPath, ...candidates.local];
  for (const program of local) if (await writesMp3(program)) return { kind: 'local', program };
  for (const program of candidates.docker.slice(0, 1)) {
    const answers = await outputOf(program, ['info', '--format', '{{.ServerVersion}}']);
    if (answers?.trim()) return { kind: 'docker', program, image: settings.dockerImage };
  }
  if (settings.forceDocker) {
    throw new TunekeepError(
      'ffmpeg.missing',
      'forceDocker is on, but no Docker engine answers: start it or turn that off',
    );
  }
  for (const program of candidates.bundled) if (await writesMp3(program)) return { kind: 'bundled', program };
  throw new TunekeepError('ffmpeg.missing', `On this system: ${installCommand()}`);
}

export function installCommand(platform: NodeJS.Platform = process.platform): string {
  if (platform === 'win32') return 'winget install Gyan.FFmpeg';
  if (platform === 'darwin') return 'brew install ffmpeg';
  if (existsSync('/usr/bin/dnf')) return 'sudo dnf install ffmpeg-free';
  if (existsSync('/usr/bin/pacman')) return 'sudo pacman -S ffmpeg';
  if (existsSync('/usr/bin/zypper')) return 'sudo zypper install ffmpeg';
  return 'sudo apt install ffmpeg';
}

/** The copy from the optional npm dependency, if it was installed beside us. */
export function packagedFfmpeg(): string | undefined {
  try {
    const program: string = createRequire(import.meta.url)('@ffmpeg-installer/ffmpeg').path;
    makeExecutable(program);
    return program;
  } catch {
    return undefined;
  }
}

/** The package does this in an install script, which npm may not have run. */
function makeExecutable(program: string): void {
  try {
    chmodSync(program, 0o755);
  } catch {
    // Owned by someone else: it is then either executable already or fails the encoder check.
  }
}

function candidatesHere(): Candidates {
  const record = readInstallRecord();
  const { platform, packageFolder } = thisMachine();
  // The Windows installer's own is the one that this release was tested with.
  const own = platform === 'win32' && packageFolder ? path.join(packageFolder, 'runtime/bin/ffmpeg.exe') : '';
  return {
    local: [own, ...findPrograms('ffmpeg'), record?.ffmpeg ?? ''],
    docker: findPrograms('docker'),
    get bundled(): string[] {
      return [packagedFfmpeg() ?? '', record?.bundledFfmpeg ?? ''];
    },
  };
}

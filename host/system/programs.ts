import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import path from 'node:path';
import { type Machine, thisMachine } from './folders';

/** Browsers start us with a bare PATH, so the places where package managers put programs are searched too. */
function usualFolders({ platform, home, env }: Machine): string[] {
  if (platform === 'win32') {
    return [
      path.join(env.LOCALAPPDATA ?? home, 'Microsoft/WinGet/Links'),
      path.join(home, 'scoop/shims'),
      path.join(env.ProgramData ?? 'C:\\ProgramData', 'chocolatey/bin'),
      path.join(env.ProgramFiles ?? 'C:\\Program Files', 'ffmpeg/bin'),
      'C:\\ffmpeg\\bin',
    ];
  }
  const personal = ['.local/bin', '.nix-profile/bin', '.docker/bin'].map((folder) => path.join(home, folder));
  return ['/opt/homebrew/bin', '/usr/local/bin', '/usr/bin', '/opt/local/bin', '/snap/bin', ...personal];
}

function findIn(folders: string[], name: string, platform: NodeJS.Platform): string[] {
  const fileName = platform === 'win32' ? `${name}.exe` : name;
  const files = [...new Set(folders.filter(path.isAbsolute))].map((folder) => path.join(folder, fileName));
  return files.filter((file) => {
    try {
      return statSync(file).isFile();
    } catch {
      return false;
    }
  });
}

const pathFolders = ({ env }: Machine): string[] => (env.PATH ?? '').split(path.delimiter);

export function findOnPath(name: string, machine: Machine = thisMachine()): string | undefined {
  return findIn(pathFolders(machine), name, machine.platform)[0];
}

/** Every copy of a program on the PATH and in the usual folders, best first. */
export function findPrograms(name: string, machine: Machine = thisMachine()): string[] {
  return findIn([...pathFolders(machine), ...usualFolders(machine)], name, machine.platform);
}

/** What a short command prints, or undefined if it fails. */
export function outputOf(program: string, args: string[], env?: NodeJS.ProcessEnv): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile(program, args, { timeout: 15_000, windowsHide: true, env }, (error, stdout) =>
      resolve(error ? undefined : stdout),
    );
  });
}

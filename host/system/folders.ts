import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { expandVariables, readRegistryKey } from './registry';

/** The parts of a computer that decide where things go. */
export interface Machine {
  platform: NodeJS.Platform;
  home: string;
  env: NodeJS.ProcessEnv;
  /** Where the Windows installer or the .deb put Tunekeep, if we run on the Node that came with it. */
  packageFolder?: string;
}

export interface AppFolders {
  config: string;
  data: string;
  cache: string;
  logs: string;
}

export function thisMachine(): Machine {
  return { platform: process.platform, home: homedir(), env: process.env, packageFolder: packageOf(process.execPath) };
}

/** Both packages keep Node in `runtime/bin`, beside `host`. */
function packageOf(node: string): string | undefined {
  const folder = path.resolve(node, '../../..');
  const isInRuntime = path.dirname(node) === path.join(folder, 'runtime/bin');
  return isInRuntime && existsSync(path.join(folder, 'host/native.js')) ? folder : undefined;
}

export function appFolders({ platform, home, env }: Machine = thisMachine()): AppFolders {
  const under = (root: string): AppFolders => ({
    config: root,
    data: root,
    cache: path.join(root, 'cache'),
    logs: path.join(root, 'logs'),
  });
  if (env.TUNEKEEP_HOME) return under(path.resolve(env.TUNEKEEP_HOME));
  if (platform === 'win32') return under(path.join(env.LOCALAPPDATA || path.join(home, 'AppData/Local'), 'Tunekeep'));
  if (platform === 'darwin') {
    const library = (name: string): string => path.join(home, 'Library', name, 'Tunekeep');
    return { ...under(library('Application Support')), cache: library('Caches'), logs: library('Logs') };
  }
  const xdg = (variable: string, usual: string): string =>
    path.join(env[variable] || path.join(home, usual), 'tunekeep');
  return {
    config: xdg('XDG_CONFIG_HOME', '.config'),
    data: xdg('XDG_DATA_HOME', '.local/share'),
    cache: xdg('XDG_CACHE_HOME', '.cache'),
    logs: xdg('XDG_STATE_HOME', '.local/state'),
  };
}

export function systemMusicFolder({ platform, home, env }: Machine = thisMachine()): string {
  const usual = path.join(home, 'Music');
  if (platform === 'win32') return windowsMusicFolder(env) ?? usual;
  if (platform !== 'linux') return usual;
  try {
    const userDirs = readFileSync(
      path.join(env.XDG_CONFIG_HOME || path.join(home, '.config'), 'user-dirs.dirs'),
      'utf8',
    );
    const named = /^XDG_MUSIC_DIR="(.+)"/m.exec(userDirs)?.[1]?.replace('$HOME', () => home);
    // Pointing a user folder at the home folder is how it is switched off.
    return named && path.resolve(named) !== home ? path.resolve(named) : usual;
  } catch {
    return usual;
  }
}

const USER_FOLDERS = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Explorer\\User Shell Folders';
/** Asking starts a program, and the settings are read for each request. */
const askedMusicFolders = new WeakMap<NodeJS.ProcessEnv, string | undefined>();

/** OneDrive, or the user, may have moved it. */
function windowsMusicFolder(env: NodeJS.ProcessEnv): string | undefined {
  if (!askedMusicFolders.has(env)) {
    const folder = expandVariables(readRegistryKey(USER_FOLDERS, env)?.get('my music')?.text ?? '', env);
    askedMusicFolders.set(env, path.win32.isAbsolute(folder) ? folder : undefined);
  }
  return askedMusicFolders.get(env);
}

/** A path as a person gives it: with `~`, or in the quotes that Explorer's "Copy as path" adds. */
export function expandHome(folder: string): string {
  const quoted = /^\s*"([^"]+)"\s*$/.exec(folder)?.[1];
  return (quoted && path.isAbsolute(quoted) ? quoted : folder.trim()).replace(/^~(?=$|[/\\])/, () => homedir());
}

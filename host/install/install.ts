import { existsSync, mkdirSync, readdirSync, realpathSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { messageOf, TunekeepError } from '../../shared/errors';
import { appFolders, type Machine } from '../system/folders';
import { appFolder, extensionsFolder, installRecordFile, sharedFolder } from '../system/install-record';
import { findOnPath } from '../system/programs';
import { replaceFile } from '../system/stored-file';
import { BROWSERS, type Browser, isInstalled, sandboxNotes } from './browsers';
import { writeLauncher } from './launcher';
import { copyWhole, mirror } from './mirror';
import { register, unregister } from './registration';
import { setOnUserPath } from './user-path';
import { WELCOME_FACTS_FILE, welcomeFacts } from './welcome-facts';

const PARTS = ['host', 'extension/chrome', 'extension/firefox'];
const STORED_NAMES = [
  'settings.json',
  'budget.json',
  'pause.json',
  'queue',
  'history',
  'follows',
  'tidy',
  'libraries',
  'undo',
];

export interface Build {
  /** The folder that holds `host` and `extension`. */
  folder: string;
  node: string;
  bundledFfmpeg?: string;
}

export interface Installation {
  browsers: Browser[];
  notes: string[];
}

/** Installs, repairs or upgrades: each step can be repeated. */
export async function install(build: Build, machine: Machine): Promise<Installation> {
  if (!sharedFolder(machine)) copyProgram(build, machine);
  const installation: Installation = { browsers: [], notes: sandboxNotes(machine) };
  const found = BROWSERS.filter((browser) => isInstalled(browser, machine));
  for (const browser of BROWSERS.filter((each) => each.isAlwaysRegistered || found.includes(each))) {
    await register(browser, machine).then(
      () => found.includes(browser) && installation.browsers.push(browser),
      (error) =>
        found.includes(browser) && installation.notes.push(`${browser.name} could not be set up: ${messageOf(error)}`),
    );
  }
  const { platform, packageFolder } = machine;
  if (!packageFolder) recordFfmpeg(build, machine);
  else if (platform === 'win32') installation.notes.push(...(await finishWindowsPackage(packageFolder, machine)));
  return installation;
}

function copyProgram(build: Build, machine: Machine): void {
  const app = appFolder(machine);
  mkdirSync(app, { recursive: true });
  if (realpathSync(build.folder) !== realpathSync(app)) {
    const remedy = machine.packageFolder ? 'run the installer again' : 'run "npm run build"';
    for (const part of PARTS) {
      if (!existsSync(path.join(build.folder, part)))
        throw new TunekeepError('internal', `${part} is missing: ${remedy}`);
      mirror(path.join(build.folder, part), path.join(app, part));
    }
  }
  // A version manager's link may last only as long as one shell.
  writeLauncher(machine, realpathSync(build.node));
}

function recordFfmpeg({ bundledFfmpeg }: Build, machine: Machine): void {
  const record = installRecordFile(machine);
  record.write({
    version: 1,
    ffmpeg: findOnPath('ffmpeg', machine) ?? record.readIfSound()?.ffmpeg,
    bundledFfmpeg: bundledFfmpeg ? keepCopy(bundledFfmpeg, appFolder(machine)) : record.readIfSound()?.bundledFfmpeg,
  });
}

/** Returns notes for the user. */
async function finishWindowsPackage(folder: string, machine: Machine): Promise<string[]> {
  replaceFile(path.join(folder, WELCOME_FACTS_FILE), welcomeFacts(extensionsFolder(machine)));
  // The old ffmpeg that `npm start` may have left. One that is converting just now goes the next time.
  await rm(path.join(appFolder(machine), 'ffmpeg.exe'), { force: true }).catch(() => undefined);
  return (await setOnUserPath(folder, true, machine))
    ? []
    : [`For the "tunekeep" command, add ${folder} to your PATH.`];
}

/** Removes the program. With `purge`, also settings, queue, follows, caches and logs. Never music. */
export async function uninstall(machine: Machine, purge: boolean): Promise<void> {
  for (const browser of BROWSERS) {
    await unregister(browser, machine);
    // What `npm start` wrote leads to the app folder, which is about to go.
    if (sharedFolder(machine)) await unregister(browser, { ...machine, packageFolder: undefined });
  }
  if (machine.platform === 'win32' && machine.packageFolder) await setOnUserPath(machine.packageFolder, false, machine);
  const { config, data, cache, logs } = appFolders(machine);
  const namesIn = (folder: string, ours: RegExp): string[] =>
    existsSync(folder) ? readdirSync(folder).flatMap((name) => (ours.test(name) ? [path.join(folder, name)] : [])) : [];
  const stored = [
    ...STORED_NAMES.map((name) => path.join(name === 'settings.json' ? config : data, name)),
    ...namesIn(
      cache,
      /^((ffmpeg|player|route|source|session|release|refused|(library|index)-\w+)\.json|players|code|yt-dlp)$/,
    ),
    ...namesIn(logs, /^tunekeep\.log/),
  ];
  for (const file of [...namesIn(appFolder(machine), /./), path.join(data, 'yt-dlp'), ...(purge ? stored : [])])
    rmSync(file, { recursive: true, force: true });
  try {
    rmdirSync(appFolder(machine));
  } catch {
    // It is a running helper's working folder, which Windows does not let go. Empty, it does no harm.
  }
}

/** The checkout that holds the npm copy of ffmpeg may be deleted after installing. */
function keepCopy(program: string, app: string): string {
  const copy = path.join(app, path.basename(program));
  if (statSync(copy, { throwIfNoEntry: false })?.size !== statSync(program).size) copyWhole(program, copy);
  return copy;
}

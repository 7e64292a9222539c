import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import path from 'node:path';
import { messageOf, TunekeepError } from '../../shared/errors';
import { appFolders, type Machine } from '../system/folders';
import { appFolder, installRecordFile } from '../system/install-record';
import { findOnPath } from '../system/programs';
import { BROWSERS, type Browser, isInstalled, sandboxNotes } from './browsers';
import { writeLauncher } from './launcher';
import { register, unregister } from './registration';

const PARTS = ['host', 'extension/chrome', 'extension/firefox'];
/** A host that is still running may yet load a file of the release before. */
const KEEP_OLD_FILES_MS = 24 * 3_600_000;
const STORED_NAMES = ['settings.json', 'budget.json', 'pause.json', 'queue', 'history', 'follows'];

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
  const app = appFolder(machine);
  mkdirSync(app, { recursive: true });
  if (realpathSync(build.folder) !== realpathSync(app)) {
    for (const part of PARTS) {
      if (!existsSync(path.join(build.folder, part)))
        throw new TunekeepError('internal', `${part} is not built: run "npm run build"`);
      mirror(path.join(build.folder, part), path.join(app, part));
    }
  }
  // A version manager's link may last only as long as one shell.
  writeLauncher(machine, realpathSync(build.node));

  const installation: Installation = { browsers: [], notes: sandboxNotes(machine) };
  const found = BROWSERS.filter((browser) => isInstalled(browser, machine));
  for (const browser of BROWSERS.filter((each) => each.isAlwaysRegistered || found.includes(each))) {
    await register(browser, machine).then(
      () => found.includes(browser) && installation.browsers.push(browser),
      (error) =>
        found.includes(browser) && installation.notes.push(`${browser.name} could not be set up: ${messageOf(error)}`),
    );
  }
  const record = installRecordFile(machine);
  record.write({
    version: 1,
    ffmpeg: findOnPath('ffmpeg', machine) ?? record.readIfSound()?.ffmpeg,
    bundledFfmpeg: build.bundledFfmpeg ? keepCopy(build.bundledFfmpeg, app) : record.readIfSound()?.bundledFfmpeg,
  });
  return installation;
}

/** Removes the program. With `purge`, also settings, queue, follows, caches and logs. Never music. */
export async function uninstall(machine: Machine, purge: boolean): Promise<void> {
  for (const browser of BROWSERS) await unregister(browser, machine);
  const { config, data, cache, logs } = appFolders(machine);
  const namesIn = (folder: string, ours: RegExp): string[] =>
    existsSync(folder) ? readdirSync(folder).flatMap((name) => (ours.test(name) ? [path.join(folder, name)] : [])) : [];
  const stored = [
    ...STORED_NAMES.map((name) => path.join(name === 'settings.json' ? config : data, name)),
    ...namesIn(cache, /^(player|route|library-\w+)\.json$/),
    ...namesIn(logs, /^tunekeep\.log/),
  ];
  for (const file of [...namesIn(appFolder(machine), /./), ...(purge ? stored : [])])
    rmSync(file, { recursive: true, force: true });
  try {
    rmdirSync(appFolder(machine));
  } catch {
    // It is a running helper's working folder, which Windows does not let go. Empty, it does no harm.
  }
}

function mirror(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  const entries = readdirSync(from, { withFileTypes: true });
  for (const entry of entries)
    (entry.isDirectory() ? mirror : copyWhole)(path.join(from, entry.name), path.join(to, entry.name));
  for (const name of readdirSync(to)) {
    const isStale =
      !entries.some((entry) => entry.name === name) &&
      Date.now() - statSync(path.join(to, name)).ctimeMs > KEEP_OLD_FILES_MS;
    if (isStale) rmSync(path.join(to, name), { recursive: true });
  }
}

function copyWhole(from: string, to: string): void {
  copyFileSync(from, `${to}.tmp`);
  renameSync(`${to}.tmp`, to);
}

/** The checkout that holds the npm copy of ffmpeg may be deleted after installing. */
function keepCopy(program: string, app: string): string {
  const copy = path.join(app, path.basename(program));
  if (statSync(copy, { throwIfNoEntry: false })?.size !== statSync(program).size) copyWhole(program, copy);
  return copy;
}

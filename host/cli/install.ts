import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, TunekeepError } from '../../shared/errors';
import { packagedFfmpeg } from '../audio/ffmpeg/locate';
import { localChecks } from '../doctor/local-checks';
import type { Browser } from '../install/browsers';
import { install, uninstall } from '../install/install';
import { launcherPath } from '../install/launcher';
import { probeLauncher } from '../install/probe';
import { appFolders, thisMachine } from '../system/folders';
import { appFolder, extensionsFolder } from '../system/install-record';
import { findPrograms } from '../system/programs';
import { readSettings } from '../system/settings';
import { complain, say } from './output';

/** The folder lies in a hidden one, which nobody can click their way to. */
const PICKING: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'In that window, paste the path into the "Folder" box.',
  darwin: 'In that window, press Command+Shift+G and paste the path.',
};

/** With `--json`, stdout is kept for the tracks. */
export async function installCommand(json: boolean | undefined): Promise<void> {
  const machine = thisMachine();
  const folder = fileURLToPath(new URL('..', import.meta.url));
  const bundledFfmpeg = findPrograms('ffmpeg').length ? undefined : packagedFfmpeg();
  const { browsers, notes } = await install({ folder, node: process.execPath, bundledFfmpeg }, machine);
  const version = await probeLauncher(launcherPath(machine)).catch((error) => {
    throw new TunekeepError('host.stopped', `It does not answer through ${launcherPath(machine)}: ${messageOf(error)}`);
  });
  const [, ...checks] = await localChecks(readSettings());
  const lines = [
    `Tunekeep ${version} is installed in ${machine.packageFolder ?? appFolder(machine)}, and its helper answers.`,
    `  browsers  ${browsers.map(({ name }) => name).join(', ') || 'None found. Install one, then run this again.'}`,
    ...checks.map(({ name, detail }) => `  ${name.padEnd(9)} ${detail}`),
    ...notes.flatMap((note) => ['', note]),
    ...loadingSteps(browsers, extensionsFolder(machine)),
  ];
  for (const line of lines) (json ? complain : say)(line);
}

function loadingSteps(browsers: Browser[], extension: string): string[] {
  const chromiums = browsers.filter(({ family }) => family === 'chromium').map(({ name }) => name);
  const chromium = [
    '',
    `Now load the extension in ${chromiums.join(', ') || 'Chrome'}:`,
    '  1. Open chrome://extensions and turn on "Developer mode". Leave it on, or the extension is switched off.',
    `  2. Click "Load unpacked" and choose ${path.join(extension, 'chrome')}`,
    `     ${PICKING[process.platform] ?? 'In that window, press Ctrl+L and paste the path.'}`,
  ];
  const firefox = [
    '',
    'In Firefox (until it restarts; see docs/install.md to keep it):',
    '  1. Open about:debugging#/runtime/this-firefox.',
    `  2. Click "Load Temporary Add-on" and choose ${path.join(extension, 'firefox', 'manifest.json')}`,
  ];
  const hasFirefox = browsers.length > chromiums.length;
  return [
    ...(chromiums.length || !hasFirefox ? chromium : []),
    ...(hasFirefox ? firefox : []),
    '',
    'If it is loaded already, its reload button there brings the new version at once.',
  ];
}

export async function uninstallCommand(purge: boolean): Promise<number> {
  const machine = thisMachine();
  await uninstall(machine, purge);
  const rest = machine.platform === 'win32' ? 'uninstall it under "Installed apps"' : 'run "sudo apt remove tunekeep"';
  say(
    machine.packageFolder
      ? `Your set-up of Tunekeep is removed, and your music is untouched. To remove the program, ${rest}.`
      : 'Tunekeep is uninstalled, and your music is untouched. Remove the extension in your browser too.',
  );
  if (!purge)
    say(`Settings and followed lists are kept (${appFolders().config}); "tunekeep uninstall --purge" removes them.`);
  return 0;
}

import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Machine } from '../system/folders';
import { findOnPath } from '../system/programs';

export type Family = 'chromium' | 'firefox';

export interface Browser {
  name: string;
  family: Family;
  /** `profile` is under the configuration folder; Firefox's is under the home folder. */
  linux: { profile: string; programs: string[]; snap?: string; flatpak: string };
  /** Under Application Support. The first is the browser's own; it may read from the others instead. */
  darwin: { profiles: string[]; app: string };
  /** `keys` are under HKCU\Software; `folder` is under AppData or Program Files. */
  win32: { keys: string[]; folder: string };
}

/** The one table behind install, uninstall and doctor. */
export const BROWSERS: Browser[] = [
  {
    name: 'Chrome',
    family: 'chromium',
    linux: {
      profile: 'google-chrome',
      programs: ['google-chrome', 'google-chrome-stable'],
      flatpak: 'com.google.Chrome',
    },
    darwin: { profiles: ['Google/Chrome'], app: 'Google Chrome' },
    win32: { keys: ['Google\\Chrome'], folder: 'Google/Chrome' },
  },
  {
    name: 'Chromium',
    family: 'chromium',
    linux: {
      profile: 'chromium',
      programs: ['chromium', 'chromium-browser'],
      snap: 'chromium',
      flatpak: 'org.chromium.Chromium',
    },
    darwin: { profiles: ['Chromium'], app: 'Chromium' },
    win32: { keys: ['Chromium'], folder: 'Chromium' },
  },
  {
    name: 'Edge',
    family: 'chromium',
    linux: {
      profile: 'microsoft-edge',
      programs: ['microsoft-edge', 'microsoft-edge-stable'],
      flatpak: 'com.microsoft.Edge',
    },
    darwin: { profiles: ['Microsoft Edge'], app: 'Microsoft Edge' },
    win32: { keys: ['Microsoft\\Edge'], folder: 'Microsoft/Edge' },
  },
  {
    name: 'Brave',
    family: 'chromium',
    linux: {
      profile: 'BraveSoftware/Brave-Browser',
      programs: ['brave-browser', 'brave'],
      snap: 'brave',
      flatpak: 'com.brave.Browser',
    },
    darwin: { profiles: ['BraveSoftware/Brave-Browser', 'Google/Chrome'], app: 'Brave Browser' },
    win32: { keys: ['Google\\Chrome'], folder: 'BraveSoftware/Brave-Browser' },
  },
  {
    name: 'Vivaldi',
    family: 'chromium',
    linux: {
      profile: 'vivaldi',
      programs: ['vivaldi', 'vivaldi-stable'],
      snap: 'vivaldi',
      flatpak: 'com.vivaldi.Vivaldi',
    },
    darwin: { profiles: ['Vivaldi'], app: 'Vivaldi' },
    win32: { keys: ['Google\\Chrome'], folder: 'Vivaldi' },
  },
  {
    name: 'Firefox',
    family: 'firefox',
    linux: {
      profile: '.mozilla',
      programs: ['firefox', 'firefox-esr'],
      snap: 'firefox',
      flatpak: 'org.mozilla.firefox',
    },
    darwin: { profiles: ['Mozilla'], app: 'Firefox' },
    win32: { keys: ['Mozilla'], folder: 'Mozilla Firefox' },
  },
];

/** Where a browser looks for hosts on Linux and macOS. */
export function manifestFolders({ family, linux, darwin }: Browser, { platform, home, env }: Machine): string[] {
  if (platform === 'darwin') {
    return darwin.profiles.map((profile) =>
      path.join(home, 'Library/Application Support', profile, 'NativeMessagingHosts'),
    );
  }
  if (family === 'firefox') return [path.join(home, linux.profile, 'native-messaging-hosts')];
  return [path.join(env.XDG_CONFIG_HOME || path.join(home, '.config'), linux.profile, 'NativeMessagingHosts')];
}

export function isInstalled(browser: Browser, machine: Machine): boolean {
  const { platform, home, env } = machine;
  if (platform === 'win32') {
    const roots = [env.LOCALAPPDATA, env.APPDATA, env.ProgramFiles, env['ProgramFiles(x86)']];
    const folders = [browser.win32.folder, ...(browser.family === 'firefox' ? ['Mozilla/Firefox'] : [])];
    return roots.some((root) => root && folders.some((folder) => existsSync(path.join(root, folder))));
  }
  const profile = path.dirname(manifestFolders(browser, machine)[0] as string);
  if (existsSync(profile)) return true;
  if (platform !== 'darwin') return browser.linux.programs.some((program) => findOnPath(program, machine));
  return ['/', home].some((root) => existsSync(path.join(root, 'Applications', `${browser.darwin.app}.app`)));
}

/** Sandboxed browsers cannot start the host. We explain, and never widen a sandbox ourselves. */
export function sandboxNotes({ platform, home }: Machine): string[] {
  if (platform !== 'linux') return [];
  return BROWSERS.flatMap(({ name, family, linux: { snap, flatpak } }) => {
    const notes: string[] = [];
    const instead = `Install ${name} from its maker's own package instead.`;
    if (snap && existsSync(path.join(home, 'snap', snap))) {
      const portal = 'It reaches the helper through the desktop portal: answer Allow when it asks.';
      notes.push(
        family === 'firefox'
          ? `${name} is a Snap. ${portal}`
          : `${name} is a Snap, whose sandbox cannot start the helper. ${instead}`,
      );
    }
    if (existsSync(path.join(home, '.var/app', flatpak))) {
      notes.push(
        `${name} is a Flatpak, whose sandbox cannot start the helper unless you open it to your whole system. ${instead}`,
      );
    }
    return notes;
  });
}

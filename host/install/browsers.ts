import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Machine } from '../system/folders';
import { findOnPath } from '../system/programs';

export type Family = 'chromium' | 'firefox';

export interface Browser {
  name: string;
  family: Family;
  /** Registered even when it is not found: many other browsers read its entry, and it may be installed later. */
  isAlwaysRegistered?: true;
  /** `profiles` are as on macOS, under the configuration folder; the Firefox family's are under the home folder. */
  linux: { profiles: string[]; programs: string[]; snap?: string; flatpak?: string };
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
    isAlwaysRegistered: true,
    linux: {
      profiles: ['google-chrome'],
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
      profiles: ['chromium'],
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
    isAlwaysRegistered: true,
    linux: {
      profiles: ['microsoft-edge'],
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
      profiles: ['BraveSoftware/Brave-Browser'],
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
      profiles: ['vivaldi'],
      programs: ['vivaldi', 'vivaldi-stable'],
      snap: 'vivaldi',
      flatpak: 'com.vivaldi.Vivaldi',
    },
    darwin: { profiles: ['Vivaldi'], app: 'Vivaldi' },
    win32: { keys: ['Google\\Chrome'], folder: 'Vivaldi' },
  },
  {
    name: 'Opera',
    family: 'chromium',
    linux: { profiles: ['opera', 'google-chrome'], programs: ['opera'], snap: 'opera', flatpak: 'com.opera.Opera' },
    darwin: { profiles: ['com.operasoftware.Opera', 'Google/Chrome'], app: 'Opera' },
    win32: { keys: ['Google\\Chrome'], folder: 'Opera Software' },
  },
  {
    name: 'Arc',
    family: 'chromium',
    linux: { profiles: [], programs: [] },
    darwin: { profiles: ['Arc/User Data'], app: 'Arc' },
    win32: { keys: ['Google\\Chrome'], folder: 'Microsoft/WindowsApps/Arc.exe' },
  },
  {
    name: 'Firefox',
    family: 'firefox',
    isAlwaysRegistered: true,
    linux: {
      profiles: ['.mozilla'],
      programs: ['firefox', 'firefox-esr'],
      snap: 'firefox',
      flatpak: 'org.mozilla.firefox',
    },
    darwin: { profiles: ['Mozilla'], app: 'Firefox' },
    win32: { keys: ['Mozilla'], folder: 'Mozilla Firefox' },
  },
  {
    name: 'Zen',
    family: 'firefox',
    linux: { profiles: ['.zen', '.mozilla'], programs: ['zen-browser'], flatpak: 'app.zen_browser.zen' },
    darwin: { profiles: ['zen', 'Mozilla'], app: 'Zen' },
    win32: { keys: ['Mozilla'], folder: 'Zen Browser' },
  },
  {
    name: 'LibreWolf',
    family: 'firefox',
    linux: { profiles: ['.librewolf'], programs: ['librewolf'], flatpak: 'io.gitlab.librewolf-community' },
    darwin: { profiles: ['LibreWolf'], app: 'LibreWolf' },
    win32: { keys: ['Mozilla'], folder: 'LibreWolf' },
  },
];

/** Where the .deb registers the helper for all users, and which browsers are documented to look there. */
export const SYSTEM_MANIFEST_FOLDERS: Record<string, string> = {
  Chrome: '/etc/opt/chrome/native-messaging-hosts',
  Chromium: '/etc/chromium/native-messaging-hosts',
  Edge: '/etc/opt/edge/native-messaging-hosts',
  Firefox: '/usr/lib/mozilla/native-messaging-hosts',
};

/** Where a browser looks for one user's hosts on Linux and macOS. */
export function manifestFolders({ family, linux, darwin }: Browser, { platform, home, env }: Machine): string[] {
  if (platform === 'darwin') {
    return darwin.profiles.map((profile) =>
      path.join(home, 'Library/Application Support', profile, 'NativeMessagingHosts'),
    );
  }
  const config = env.XDG_CONFIG_HOME || path.join(home, '.config');
  return linux.profiles.map((profile) =>
    family === 'firefox'
      ? path.join(home, profile, 'native-messaging-hosts')
      : path.join(config, profile, 'NativeMessagingHosts'),
  );
}

/** A profile folder that holds nothing but manifests was made by an installer, not by its browser. */
function hasProfile(browser: Browser, machine: Machine): boolean {
  const [manifests = ''] = manifestFolders(browser, machine);
  try {
    return Boolean(manifests) && readdirSync(path.dirname(manifests)).join() !== path.basename(manifests);
  } catch {
    return false;
  }
}

export function isInstalled(browser: Browser, machine: Machine): boolean {
  const { platform, home, env } = machine;
  if (platform === 'win32') {
    const roots = [env.LOCALAPPDATA, env.APPDATA, env.ProgramFiles, env['ProgramFiles(x86)']];
    const folders = [browser.win32.folder, ...(browser.name === 'Firefox' ? ['Mozilla/Firefox'] : [])];
    return roots.some((root) => root && folders.some((folder) => existsSync(path.join(root, folder))));
  }
  if (hasProfile(browser, machine)) return true;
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
    if (flatpak && existsSync(path.join(home, '.var/app', flatpak))) {
      notes.push(
        `${name} is a Flatpak, whose sandbox cannot start the helper unless you open it to your whole system. ${instead}`,
      );
    }
    return notes;
  });
}

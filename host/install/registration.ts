import { existsSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { CHROMIUM_ID, FIREFOX_ID, HOST_NAME } from '../../shared/identity';
import type { Machine } from '../system/folders';
import { sharedFolder } from '../system/install-record';
import { outputOf } from '../system/programs';
import { regProgram } from '../system/registry';
import { replaceFile } from '../system/stored-file';
import { type Browser, type Family, manifestFolders, SYSTEM_MANIFEST_FOLDERS } from './browsers';
import { fileForCmd, launcherPath } from './launcher';

export function manifestFor(family: Family, launcher: string): string {
  const allowed =
    family === 'firefox'
      ? { allowed_extensions: [FIREFOX_ID] }
      : { allowed_origins: [`chrome-extension://${CHROMIUM_ID}/`] };
  return `${JSON.stringify({ name: HOST_NAME, description: 'Tunekeep helper', path: launcher, type: 'stdio', ...allowed }, null, 2)}\n`;
}

/** On Windows the manifest stays with us, and a registry key points to it. */
export function windowsManifest(family: Family, machine: Machine): string {
  return fileForCmd(machine, `${HOST_NAME}.${family}.json`);
}

function manifestFiles(browser: Browser, machine: Machine): string[] {
  if (machine.platform === 'win32') return [windowsManifest(browser.family, machine)];
  return manifestFolders(browser, machine).map((folder) => path.join(folder, `${HOST_NAME}.json`));
}

function registryKeys({ win32 }: Browser, { platform }: Machine): string[] {
  return platform === 'win32'
    ? win32.keys.map((key) => `HKCU\\Software\\${key}\\NativeMessagingHosts\\${HOST_NAME}`)
    : [];
}

function reg(machine: Machine, ...args: string[]): Promise<string | undefined> {
  return outputOf(regProgram(machine.env), args, machine.env);
}

const native = (file: string, { platform }: Machine): string =>
  platform === 'win32' ? file.replaceAll('/', '\\') : file;

function pointsAtUs(file: string, machine: Machine): boolean {
  try {
    return JSON.parse(readFileSync(file, 'utf8')).path === native(launcherPath(machine), machine);
  } catch {
    return false;
  }
}

export async function register(browser: Browser, machine: Machine): Promise<void> {
  for (const file of manifestFiles(browser, machine)) {
    replaceFile(file, manifestFor(browser.family, native(launcherPath(machine), machine)));
    for (const key of registryKeys(browser, machine))
      await reg(machine, 'add', key, '/ve', '/t', 'REG_SZ', '/d', native(file, machine), '/f');
  }
  if (!(await isRegistered(browser, machine))) throw new Error('its registry key could not be written');
}

export async function isRegistered(browser: Browser, machine: Machine): Promise<boolean> {
  const files = manifestFiles(browser, machine);
  for (const key of registryKeys(browser, machine)) {
    // reg prints in the old code page, so only the ASCII end of the path can be compared.
    if (!(await reg(machine, 'query', key, '/ve'))?.includes(`\\app\\${path.basename(files[0] as string)}`))
      return false;
  }
  // A user's own manifest hides the system's.
  const systemFolder = sharedFolder(machine) && SYSTEM_MANIFEST_FOLDERS[browser.name];
  if (systemFolder && !files.some(existsSync)) return pointsAtUs(path.join(systemFolder, `${HOST_NAME}.json`), machine);
  return files.every((file) => pointsAtUs(file, machine));
}

/** A manifest that leads to another copy of Tunekeep is not ours to remove. */
export async function unregister(browser: Browser, machine: Machine): Promise<void> {
  const keys = registryKeys(browser, machine);
  if (keys.length && (await isRegistered(browser, machine)))
    for (const key of keys) await reg(machine, 'delete', key, '/f');
  for (const file of keys.length ? [] : manifestFiles(browser, machine)) {
    if (!pointsAtUs(file, machine)) continue;
    rmSync(file);
    try {
      rmdirSync(path.dirname(file));
      rmdirSync(path.dirname(path.dirname(file)));
    } catch {
      // Other hosts are registered there, or the browser keeps its profile there.
    }
  }
}

import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { Home } from '../../e2e/rig/home';
import { install, uninstall } from './install';

/** macOS and Windows are played by a temporary folder and a `reg` that records its calls. */

let home: Home;
beforeEach(() => {
  home = new Home({ env: {} });
  for (const part of ['host/native.js', 'extension/chrome/manifest.json', 'extension/firefox/manifest.json'])
    home.write(`build/${part}`, '');
});
afterEach(() => home.remove());

const build = () => ({ folder: home.path('build'), node: home.write('Node 100%/node.exe', '') });
const manifests = () => home.files(home.dir).filter((name) => name.includes('app.tunekeep.host'));
const makeFolders = (root: string, ...names: string[]) =>
  names.map((name) => mkdirSync(home.path(root, name), { recursive: true }));

test('on macOS, Brave is also registered in Chrome’s folder', async () => {
  const machine = { platform: 'darwin', home: home.dir, env: {} };
  makeFolders('Applications', 'Brave Browser.app', 'Firefox.app', 'Vivaldi.app', 'Microsoft Edge.app', 'Chromium.app');
  expect((await install(build(), machine)).browsers.map(({ name }) => name)).toEqual([
    'Chromium',
    'Edge',
    'Brave',
    'Vivaldi',
    'Firefox',
  ]);
  const profiles = ['BraveSoftware/Brave-Browser', 'Chromium', 'Google/Chrome', 'Microsoft Edge', 'Mozilla', 'Vivaldi'];
  expect(manifests()).toEqual(
    profiles.map((profile) => `Library/Application Support/${profile}/NativeMessagingHosts/app.tunekeep.host.json`),
  );
  expect(JSON.parse(readFileSync(home.path(manifests()[4]), 'utf8'))).toMatchObject({
    path: home.path('Library/Application Support/Tunekeep/app/tunekeep-host'),
    allowed_extensions: ['extension@tunekeep.app'],
  });
  await uninstall(machine, false);
  expect(manifests()).toEqual([]);
});

const REG = `#!/bin/sh
printf '%s\\n' "$*" >> "$HOME/reg.log"
key="$HOME/registry/$2"
case "$1" in
  add) [ -z "$DENY" ] && printf %s "$7" > "$key" ;;
  query) [ -f "$key" ] && printf '%s\\r\\n    (Default)    REG_SZ    %s\\r\\n' "$2" "$(cat "$key")" ;;
  delete) rm "$key" ;;
esac`;

function windows(env = {}) {
  home.write('System32/reg.exe', REG, 0o755);
  makeFolders('.', 'registry');
  makeFolders('AppData/Local', 'Vivaldi', 'Microsoft/Edge');
  makeFolders('AppData/Roaming', 'Mozilla/Firefox');
  return {
    platform: 'win32',
    home: home.dir,
    env: {
      ...home.env,
      SystemRoot: home.dir,
      LOCALAPPDATA: home.path('AppData/Local'),
      APPDATA: home.path('AppData/Roaming'),
      ...env,
    },
  };
}

test('on Windows, keys go under HKCU and are read back, and the launcher is ASCII', async () => {
  const machine = windows();
  expect((await install(build(), machine)).browsers.map(({ name }) => name)).toEqual(['Edge', 'Vivaldi', 'Firefox']);
  const app = home.path('AppData/Local/Tunekeep/app');
  const calls = [
    ['Google\\Chrome', 'chromium'],
    ['Microsoft\\Edge', 'chromium'],
    ['Google\\Chrome', 'chromium'],
    ['Mozilla', 'firefox'],
  ].flatMap(([vendor, family]) => {
    const key = `HKCU\\Software\\${vendor}\\NativeMessagingHosts\\app.tunekeep.host`;
    return [
      `add ${key} /ve /t REG_SZ /d ${app.replaceAll('/', '\\')}\\app.tunekeep.host.${family}.json /f`,
      `query ${key} /ve`,
    ];
  });
  expect(readFileSync(home.path('reg.log'), 'utf8').trim().split('\n')).toEqual(calls);
  expect(JSON.parse(readFileSync(path.join(app, 'app.tunekeep.host.chromium.json'), 'utf8')).path).toMatch(
    /^[^/]+\\app\\tunekeep-host\.bat$/,
  );

  const launcher = readFileSync(path.join(app, 'tunekeep-host.bat'), 'utf8');
  expect(launcher).toMatch(/^@echo off\r\n([ -.0-~]*\r\n)+[ -.0-~]* & exit \/b\r\n$/);
  expect(launcher).toContain('set "node=%USERPROFILE%\\Node 100%%\\node.exe"\r\n"%node%" "%~dp0host\\native.js" %*');
  await uninstall(machine, false);
  expect([home.files(home.path('registry')), existsSync(app)]).toEqual([[], false]);
});

test('on Windows, an unchanged launcher is left alone, and ends on the line that starts the helper', async () => {
  const launcher = home.path('AppData/Local/Tunekeep/app/tunekeep-host.bat');
  await install(build(), windows());
  const { ino } = statSync(launcher);
  await install(build(), windows());
  expect(statSync(launcher).ino).toBe(ino);
  expect(readFileSync(launcher, 'utf8')).toMatch(/native\.js" %\* & exit \/b\r\n$/);
});

test('on Windows, paths with & and no space get a space, so that Firefox quotes them', async () => {
  const folder = path.join(home.dir, '../Tom&Ann');
  expect((await install(build(), windows({ TUNEKEEP_HOME: folder }))).notes).toEqual([]);
  expect(readdirSync(path.join(folder, 'app')).filter((name) => name.includes('tunekeep'))).toEqual([
    'for browsers app.tunekeep.host.chromium.json',
    'for browsers app.tunekeep.host.firefox.json',
    'for browsers tunekeep-host.bat',
  ]);
});

test('a registry that refuses the key is reported', async () => {
  expect(await install(build(), windows({ DENY: '1' }))).toMatchObject({
    browsers: [],
    notes: Array(3).fill(expect.stringContaining('registry key')),
  });
});

test('on Linux, every browser is found by its profile, and sandboxed ones are explained', async () => {
  makeFolders('config', 'google-chrome', 'chromium', 'microsoft-edge', 'BraveSoftware/Brave-Browser', 'vivaldi');
  makeFolders('.', '.mozilla', 'snap/firefox', '.var/app/com.brave.Browser');
  const { browsers, notes } = await install(build(), {
    platform: 'linux',
    home: home.dir,
    env: { XDG_CONFIG_HOME: home.path('config') },
  });
  expect([browsers.length, manifests().length]).toEqual([6, 6]);
  expect(manifests()).toContain('.mozilla/native-messaging-hosts/app.tunekeep.host.json');
  expect(notes).toEqual([expect.stringContaining('Brave is a Flatpak'), expect.stringContaining('Firefox is a Snap')]);
  expect(home.files(home.path('.var'))).toEqual([]);
});

test('Chrome, Edge and Firefox are registered though they are not found, and are not then taken for found', async () => {
  const machine = { platform: 'linux', home: home.dir, env: {} };
  await install(build(), machine);
  expect(manifests().map((name) => path.dirname(path.dirname(name)))).toEqual([
    '.config/google-chrome',
    '.config/microsoft-edge',
    '.mozilla',
  ]);
  expect((await install(build(), machine)).browsers).toEqual([]);
  await uninstall(machine, false);
  expect((await install(build(), machine)).browsers).toEqual([]);
});

test('Opera, Arc, Zen and LibreWolf get a manifest where each one reads it', async () => {
  makeFolders('Applications', 'Opera.app', 'Arc.app', 'Zen.app', 'LibreWolf.app');
  const { browsers } = await install(build(), { platform: 'darwin', home: home.dir, env: {} });
  expect(browsers.map(({ name }) => name)).toEqual(['Opera', 'Arc', 'Zen', 'LibreWolf']);
  for (const profile of ['Google/Chrome', 'Arc/User Data', 'Mozilla', 'LibreWolf'])
    expect(manifests()).toContain(`Library/Application Support/${profile}/NativeMessagingHosts/app.tunekeep.host.json`);
});

import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { DEB_NAME } from '../../scripts/packaging/deb';
import { VERSION } from '../../shared/identity';
import { outcomeOf, saveButton } from '../rig/chromium';
import { home, install, launch, shortVideo } from '../rig/fixtures';
import { finished } from '../rig/home';
import { heard } from '../rig/listen';

/** These install the package on this computer for as long as they run, and need root. */
const DEB = path.resolve('dist/packages', DEB_NAME);
const NOBODY = 65_534;
const apt = (...args: string[]) =>
  execFileSync('apt-get', ['-qq', '--yes', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=120', ...args], {
    stdio: 'pipe',
  });
const tunekeep = async (...args: string[]) =>
  (await finished(spawn('/usr/bin/tunekeep', args, { env: home.env }))).stdout;
const browsersCheck = async () =>
  JSON.parse(await tunekeep('doctor', '--json', (await shortVideo()).url)).checks.find(
    ({ name }) => name === 'browsers',
  );
let addedPaths: string[] = [];

beforeAll(() => {
  if (process.getuid() !== 0) throw new Error('Installing the .deb needs root.');
  if (existsSync('/opt/tunekeep')) throw new Error('Tunekeep is installed here, and this test would remove it.');
  const listing = execFileSync('sh', ['-c', 'dpkg-deb --fsys-tarfile "$0" | tar -t', DEB], { encoding: 'utf8' });
  addedPaths = listing.split('\n').flatMap((name) => (name && !existsSync(name.slice(1)) ? [name.slice(1)] : []));
  apt('install', DEB);
});
afterAll(() => {
  if (addedPaths.length && existsSync('/opt/tunekeep')) apt('purge', 'tunekeep');
});

test('with no command after installing, a click in Chromium saves a song', async () => {
  const browser = await launch({ extension: '/opt/tunekeep/extension/chrome' });
  const options = await browser.pageAt('options.html');
  await options.getByRole('link', { name: 'Help' }).click();
  await options.getByText(/Node 22\./).waitFor();
  const page = await browser.open((await shortVideo({ title: 'Ebb' })).url);
  await saveButton(page).click();
  expect(await outcomeOf(page)).toBe('Saved');
  expect(heard(home.path('Music/Stand-in Band/Stand-in Band - Ebb.mp3'))).toEqual({ seconds: 3, tone: 440 });
  expect(await browsersCheck()).toMatchObject({ state: 'ok' });
});

test('an ordinary user can read all of it, and its Node knows the system’s certificates', () => {
  const asNobody = (program: string, ...args: string[]) => {
    const { stdout, stderr } = spawnSync(program, args, {
      uid: NOBODY,
      gid: NOBODY,
      cwd: '/',
      env: { HOME: '/nonexistent' },
      encoding: 'utf8',
    });
    return `${stdout}${stderr}`.trim();
  };
  expect(asNobody('/usr/bin/find', ...addedPaths, '-maxdepth', '0', '!', '-readable')).toBe('');
  expect(asNobody('/usr/bin/tunekeep', '--version')).toBe(VERSION);
  expect(
    Number(asNobody('/opt/tunekeep/runtime/bin/node', '-p', 'tls.getCACertificates("system").length')),
  ).toBeGreaterThan(50);
});

test('after "npm start", its install command turns the browsers to the package', async () => {
  const manifest = home.path('.config/chromium/NativeMessagingHosts/app.tunekeep.host.json');
  await install();
  expect(await browsersCheck()).toMatchObject({ state: 'warning' });
  expect(await tunekeep('install')).toContain('choose /opt/tunekeep/extension/chrome');
  expect(JSON.parse(readFileSync(manifest, 'utf8')).path).toBe('/opt/tunekeep/tunekeep-host');
  await install();
  expect(await tunekeep('uninstall')).toContain('apt remove tunekeep');
  expect([existsSync(manifest), await browsersCheck()]).toMatchObject([false, { state: 'ok' }]);
});

test('removing it leaves only the user’s own files', async () => {
  await tunekeep('config', 'mixLimit', '7');
  await tunekeep('save', (await shortVideo()).url);
  const own = home.files(home.dir);
  apt('remove', 'tunekeep');
  expect(addedPaths.filter(existsSync)).toEqual([]);
  expect([home.files(home.dir), home.songs().length]).toEqual([own, 1]);
});

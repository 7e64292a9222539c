import { spawn } from 'node:child_process';
import { chmodSync, copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { probeLauncher } from '../../host/install/probe';
import { VERSION } from '../../shared/identity';
import { home, install, shortVideo } from '../rig/fixtures';
import { finished } from '../rig/home';

const MANIFEST = '.config/chromium/NativeMessagingHosts/app.tunekeep.host.json';
const answer = () => probeLauncher(JSON.parse(readFileSync(home.path(MANIFEST), 'utf8')).path, { HOME: home.dir });

test('the launcher answers with a bare PATH, after the checkout has gone and Node has moved', async () => {
  cpSync('dist', home.path('checkout'), { recursive: true });
  const node = home.path('.nvm/versions/node/v1/bin/node');
  mkdirSync(path.dirname(node), { recursive: true });
  copyFileSync(process.execPath, node);
  const { stdout } = await finished(spawn(node, [home.path('checkout/host/cli.js'), 'install'], { env: home.env }));
  expect(stdout).toContain(`2. Click "Load unpacked" and choose ${home.data}/app/extension/chrome`);
  expect(stdout).toMatch(/"Developer mode". Leave it on.*paste the path/s);
  rmSync(home.path('checkout'), { recursive: true });
  expect(await answer()).toBe(VERSION);
  renameSync(home.path('.nvm/versions/node/v1'), home.path('.nvm/versions/node/v2'));
  expect(await answer()).toBe(VERSION);
});

test('install repairs what is broken, and keeps the settings', async () => {
  await install();
  await home.run('config', 'mixLimit', '7');
  home.write(path.relative(home.dir, `${home.data}/app/host/native.js`), 'throw new Error("damaged")');
  chmodSync(`${home.data}/app/tunekeep-host`, 0o644);
  await expect(answer()).rejects.toThrow();
  await install();
  expect([await answer(), (await home.run('config', 'mixLimit')).stdout]).toEqual([VERSION, '7\n']);
});

test('uninstall removes only what we wrote, even with music inside our own folder', async () => {
  home.env.TUNEKEEP_HOME = home.path('all');
  const theirs = ['.config/chromium/NativeMessagingHosts/com.other.host.json', 'all/cache/theirs.txt'];
  for (const name of theirs) home.write(name, '{}');
  await home.run('config', 'folder', home.path('all/songs'));
  expect((await home.run('install', (await shortVideo({ title: 'Ebb' })).url)).status).toBe(0);
  expect(await answer()).toBe(VERSION);
  await home.run('uninstall');
  expect([MANIFEST, 'all/app', 'all/settings.json'].map((name) => existsSync(home.path(name)))).toEqual([
    false,
    false,
    true,
  ]);
  await home.run('uninstall', '--purge');
  expect(home.files(home.dir)).toEqual([
    ...theirs,
    'all/songs/.tunekeep-library',
    'all/songs/Stand-in Band/Stand-in Band - Ebb.mp3',
  ]);
});

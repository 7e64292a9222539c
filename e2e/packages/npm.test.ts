import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { VERSION } from '../../shared/identity';
import { home, shortVideo } from '../rig/fixtures';
import { finished } from '../rig/home';
import { toneOf } from '../rig/listen';

/** These work on a copy of the project, since they build, and other tests are using `dist`. */
const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-packages-'));
const clone = path.join(folder, 'clone');
// npm takes what it needs from the cache that installing this project has filled.
const npmEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle)|npm_config_(local_)?prefix|NODE_ENV|VITEST)/.test(name),
    ),
  ),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
  NO_UPDATE_NOTIFIER: '1',
};

async function run(program: string, args: string[], env = npmEnv, cwd = clone) {
  const { status, stdout, stderr } = await finished(
    spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] }),
  );
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

beforeAll(async () => {
  const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    encoding: 'utf8',
  }).split('\0');
  for (const file of files) if (file && existsSync(file)) cpSync(file, path.join(clone, file));
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Copy'],
  ])
    await run('git', args);
  symlinkSync(path.resolve('node_modules'), path.join(clone, 'node_modules'));
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function expectWorkingInstall(source: string) {
  await run('npm', ['install', '--global', '--prefix', home.path('global'), source], npmEnv, folder);
  const tunekeep = (...args: string[]) => run(home.path('global/bin/tunekeep'), args, home.env, home.dir);
  expect(await tunekeep('install')).toContain('its helper answers');
  for (const browser of ['chrome', 'firefox'])
    expect(existsSync(`${home.data}/app/extension/${browser}/manifest.json`)).toBe(true);
  expect(toneOf(JSON.parse(await tunekeep('save', (await shortVideo()).url, '--json')).path)).toBe(440);
}

test('npm start builds, installs and saves a link', async () => {
  const stdout = await run('npm', ['start', '--', (await shortVideo()).url], {
    ...home.env,
    npm_config_update_notifier: 'false',
  });
  expect(stdout).toMatch(/its helper answers[\s\S]*Load unpacked[\s\S]*Saved/);
  expect(home.songs()).toHaveLength(1);
});

test('the tarball works when installed globally', async () => {
  await run('npm', ['pack', '--pack-destination', folder]);
  await expectWorkingInstall(path.join(folder, `tunekeep-${VERSION}.tgz`));
});

test('a git URL works when installed globally', () => expectWorkingInstall(`git+file://${clone}`), 420_000);

test('npm run zip builds both archives, and Firefox’s passes web-ext lint', async () => {
  await run('npm', ['run', 'zip']);
  const archives = readdirSync(path.join(clone, 'dist/extension')).filter((name) => name.endsWith('.zip'));
  expect(archives).toEqual([`tunekeep-${VERSION}-chrome.zip`, `tunekeep-${VERSION}-firefox.zip`]);
  const report = await run(path.resolve('node_modules/.bin/web-ext'), [
    'lint',
    '--self-hosted',
    '--output',
    'json',
    '--source-dir',
    `dist/extension/${archives[1]}`,
  ]);
  expect(JSON.parse(report).errors).toEqual([]);
});

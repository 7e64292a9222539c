import { spawn } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { bundleHost } from '../../scripts/bundle-host';
import { saveButton } from '../rig/chromium';
import { home, launch, requestsOf, shortVideo, useOpus, youtube } from '../rig/fixtures';
import { finished } from '../rig/home';
import { PROJECT_PAGE } from '../services/releases';

/** A build that names a release page, and was made 127 days ago. */
const dist = mkdtempSync(path.join(tmpdir(), 'tunekeep-build-'));
const run = (...args: string[]) =>
  finished(spawn(process.execPath, [`${dist}/host/cli.js`, ...args], { env: home.env }));
const save = async () => run('save', (await shortVideo()).url, '--json');
const built = () => JSON.parse(readFileSync('dist/release.json', 'utf8'));

/** The table that the build writes, with a client that the bundled one lacks. */
function mended(client = {}) {
  const { routes: table } = built();
  const userAgent = 'com.google.android.apps.youtube.vr.oculus/1.65.10';
  const VR = { id: 28, name: 'ANDROID_VR', version: '1.65.10', userAgent, device: { osName: 'Android' }, ...client };
  const route = { name: 'vr', client: 'VR', token: 'none', cookies: 'never', scrambled: false };
  return { ...table, revision: table.revision + 1, clients: { VR }, routes: [route] };
}

beforeAll(() => bundleHost(dist, { releasePage: PROJECT_PAGE, madeAt: Date.now() - 127.5 * 24 * 3_600_000 }));
afterAll(() => rmSync(dist, { recursive: true }));
beforeEach(useOpus);

test('a newer version is mentioned once, off stdout, after one request', async () => {
  youtube.releases.publishTunekeep({ ...built(), latest: '99.0.0' });
  const [first, second] = [await save(), await save()];
  expect([JSON.parse(first.stdout).status, first.stderr, second.stderr]).toEqual([
    'saved',
    `Tunekeep 99.0.0 is out: ${PROJECT_PAGE}\n`,
    '',
  ]);
  expect(youtube.releases.asked).toEqual(['release.json']);
});

test('nothing is asked with updateCheck off, or by a build without a page', async () => {
  await home.save((await shortVideo()).url);
  await run('config', 'updateCheck', 'false');
  expect([
    (await save()).status,
    youtube.releases.requests.filter(({ url }) => url.hostname === 'releases.example'),
  ]).toEqual([0, []]);
});

test('a page that never answers fails no save', async () => {
  youtube.releases.inject({ fault: 'slow' });
  expect(await save()).toMatchObject({ status: 0, stderr: '' });
});

test('a mended table from the page saves the very song that our clients failed on', async () => {
  youtube.retireOurClients();
  youtube.releases.publishTunekeep({ ...built(), routes: mended() });
  expect((await save()).status).toBe(0);
  youtube.requests.length = 0;
  await save();
  expect(requestsOf('player')[0].client).toBe('ANDROID_VR');
});

test('a table that names another host is ignored, and the failure says how old this copy is', async () => {
  youtube.retireOurClients();
  youtube.releases.publishTunekeep({ latest: '99.0.0', routes: mended({ origin: 'https://blog.example' }) });
  expect(JSON.parse((await save()).stdout).error.message).toMatch(/is 127 days old.* Version 99\.0\.0 is out/);
  expect(requestsOf('player').map(({ client }) => client)).not.toContain('ANDROID_VR');
});

test('in a browser, the popup names the newer version, and a failure under the button this copy’s age', async () => {
  youtube.releases.publishTunekeep({ latest: '99.0.0' });
  cpSync('dist/extension', `${dist}/extension`, { recursive: true });
  await run('install');
  const browser = await launch();
  await browser.pageAt('options.html');
  const popup = await browser.open('popup.html');
  expect(await popup.getByText('Tunekeep 99.0.0 is out.').getByRole('link').getAttribute('href')).toBe(PROJECT_PAGE);

  // A tab is not told the details of a failed download, and still hears this.
  const page = await browser.open((await shortVideo({ truncated: true, seconds: 20 })).url);
  await saveButton(page).click();
  expect(await page.locator('tunekeep-button .notice').textContent()).toMatch(/could not be downloaded.*127 days old/);
});

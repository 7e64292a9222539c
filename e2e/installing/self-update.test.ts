import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { CHROMIUM_ID, VERSION } from '../../shared/identity';
import { outcomeOf, saveButton } from '../rig/chromium';
import { home, install, launch, shortVideo, youtube } from '../rig/fixtures';

const edit = (file: string, change: (text: string) => string) =>
  writeFileSync(file, change(readFileSync(file, 'utf8')));

test('after an upgrade the extension reloads itself, but not under an open page or a save', async () => {
  await install();
  // A host leaves after half a minute of rest. This one notes its id, so that the test can send it off sooner.
  edit(`${home.data}/app/tunekeep-host`, (script) => script.replace('\n', () => '\necho $$ > "$HOME/host.pid"\n'));
  const endHost = () => spawnSync('sh', ['-c', 'kill "$(cat "$HOME/host.pid")"'], { env: home.env });
  const browser = await launch();
  const options = await browser.pageAt('options.html');
  await options.getByLabel('Path of the music folder').waitFor();
  const extensions = await browser.open('chrome://extensions');
  await extensions.locator('#devMode').click();
  const version = () =>
    extensions.evaluate(
      `chrome.developerPrivate.getExtensionInfo('${CHROMIUM_ID}').then(({ version }) => version, () => 'reloading')`,
    );
  await options.bringToFront();
  edit(`${home.data}/app/extension/chrome/manifest.json`, (text) =>
    JSON.stringify({ ...JSON.parse(text), version: '99.0' }),
  );

  endHost();
  await sleep(2000);
  expect(await version()).toBe(VERSION);

  const video = await shortVideo();
  youtube.profile.bytesPerSecond = 10_000;
  const page = await browser.open(video.url);
  await saveButton(page).click();
  await expect
    .poll(async () => (await browser.worker()).evaluate('chrome.storage.local.get("hasWork")'))
    .toEqual({ hasWork: true });
  endHost();
  expect([await outcomeOf(page), await version()]).toEqual(['Saved', VERSION]);

  endHost();
  await expect.poll(version).toBe('99.0');
  // The open tab gets a working button from the new version.
  await expect.poll(() => saveButton(page).textContent()).toBe('Saved');
});

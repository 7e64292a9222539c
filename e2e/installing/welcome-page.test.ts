import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium } from 'playwright';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WELCOME_FACTS_FILE, welcomeFacts } from '../../host/install/welcome-facts';
import { findOnPath } from '../../host/system/programs';
import { copyProgramFiles } from '../../scripts/packaging/program-files';
import { Home } from '../rig/home';

const ON_WINDOWS = 'C:\\Users\\José & <Ann>\\AppData\\Local\\Tunekeep\\app\\extension';
const home = new Home({ env: {} });
let browser: Browser;
beforeAll(async () => {
  copyProgramFiles(home.dir);
  browser = await chromium.launch({ executablePath: findOnPath('chromium') ?? findOnPath('chromium-browser') });
});
afterAll(async () => {
  await browser.close();
  await home.remove();
});

async function open(extensions: string, options: BrowserContextOptions = {}) {
  home.write(WELCOME_FACTS_FILE, welcomeFacts(extensions));
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  await page.goto(pathToFileURL(home.path('welcome/index.html')).href);
  return page;
}

test('the page knows its browser, copies the folder’s path, and says to leave developer mode on', async () => {
  const page = await open(ON_WINDOWS, { userAgent: 'Mozilla/5.0 Chrome/150.0.0.0 Safari/537.36 Edg/150.0.0.0' });
  expect(await page.locator('ol').innerText()).toMatch(/edge:\/\/extensions.*on the left.*Leave it on/s);
  await page.getByRole('button', { name: 'Copy the folder’s path' }).click();
  await page.getByText('Copied').waitFor();
  expect(await page.evaluate('navigator.clipboard.readText()')).toBe(`${ON_WINDOWS}\\chrome`);
});

test('choosing Firefox gives its own steps', async () => {
  const page = await open('/opt/tunekeep/extension');
  await page.getByLabel('Firefox').check();
  const steps = await page.locator('ol').innerText();
  expect(steps).toMatch(/about:debugging.*Ctrl\+L.*\/opt\/tunekeep\/extension\/firefox\/manifest\.json/s);
  expect(steps).not.toContain('Developer mode');
});

test.each(['light', 'dark'] as const)('axe finds no fault in %s', async (colorScheme) => {
  const page = await open(ON_WINDOWS, { colorScheme });
  await page.evaluate(axe.source);
  expect(await page.evaluate('axe.run().then(({ violations }) => violations.map(({ id }) => id))')).toEqual([]);
});

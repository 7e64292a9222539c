import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer, { type Page } from 'puppeteer-core';
import { findOnPath } from '../../host/system/programs';
import type { StandIn } from '../youtube';
import type { Home } from './home';

export interface Firefox {
  page: Page;
  /** Tunekeep's own tab, which opens when the extension is added. */
  openHome(hash: string): Promise<Page>;
  close(): Promise<void>;
}

/** Firefox with the installed extension, trusting the stand-in's CA and reaching nothing but its proxy. */
export async function launchFirefox(home: Home, youtube: StandIn): Promise<Firefox> {
  const profile = home.path('firefox-profile');
  mkdirSync(profile);
  const certutil = (...args: string[]): unknown => execFileSync('certutil', [...args, '-d', 'sql:.'], { cwd: profile });
  certutil('-N', '--empty-password');
  certutil('-A', '-n', 'stand-in', '-t', 'C,,', '-i', youtube.caFile);
  const network = {
    'proxy.type': 1,
    'proxy.http': '127.0.0.1',
    'proxy.ssl': '127.0.0.1',
    'proxy.http_port': youtube.proxyPort,
    'proxy.ssl_port': youtube.proxyPort,
    'proxy.failover_direct': false,
    'proxy.allow_bypass': false,
    'dns.disabled': true,
    'trr.mode': 5,
    'http.http3.enable': false,
    'captive-portal-service.enabled': false,
    'connectivity-service.enabled': false,
  };
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findOnPath('firefox-esr') ?? findOnPath('firefox'),
    userDataDir: profile,
    env: home.env,
    timeout: 120_000,
    defaultViewport: { width: 1280, height: 900 },
    extraPrefsFirefox: Object.fromEntries(Object.entries(network).map(([name, value]) => [`network.${name}`, value])),
  });
  // The options open in a blank tab if there is one, which must not be the test's.
  const page = await browser.newPage();
  await page.goto('https://blog.example/');
  await browser.installExtension(path.join(home.data, 'app/extension/firefox'));
  const openHome = async (hash: string): Promise<Page> => {
    for (; ; await sleep(200)) {
      for (const tab of await browser.pages()) {
        if (!(await tab.evaluate('location.pathname === "/options.html"').catch(() => false))) continue;
        await tab.evaluate(`location.hash = ${JSON.stringify(hash)}`);
        return tab;
      }
    }
  };
  return { page, openHome, close: () => browser.close() };
}

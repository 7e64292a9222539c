import { afterEach, beforeEach, expect, test } from 'vitest';
import { Home } from '../../../e2e/rig/home';
import { chooseProxy, isBypassed } from './proxy';

/** Each system is played by a program that prints what the system's own prints. */

let home: Home;
beforeEach(() => {
  home = new Home({ env: {} });
});
afterEach(() => home.remove());

const choose = (platform: string, env = {}, setting = '') =>
  chooseProxy(setting, { platform, home: home.dir, env: { ...home.env, ...env } });
const prints = (program: string, text: string) =>
  home.write(`bin/${program}`, `#!/bin/sh\ncat <<'E'\n${text}\nE`, 0o755);
const registry = (server: string, enabled = 1) =>
  `\r\nHKEY_CURRENT_USER\\Software\r\n    ProxyEnable    REG_DWORD    0x${enabled}\r\n    ProxyServer    REG_SZ    ${server}\r\n    ProxyOverride    REG_SZ    *.lan;<local>\r`;
const gnome = (mode: string) =>
  [
    ` ignore-hosts ['localhost', '*.lan']`,
    ` mode '${mode}'`,
    ".https host ''",
    '.https port 0',
    ".socks host 'g'",
    '.socks port 7',
  ]
    .map((line) => `org.gnome.system.proxy${line}`)
    .join('\n');
const MAC = `<dictionary> {
  ExceptionsList : <array> {
    0 : *.lan
  }
  HTTPSEnable : 1
  HTTPSPort : 6
  HTTPSProxy : m
  SOCKSEnable : 0
}`;

test.each([
  ['win32', 'reg.exe', registry('w:3'), 'http://w:3/'],
  ['win32', 'reg.exe', registry('http=a:1;https=b:2;socks=c:3'), 'http://b:2/'],
  ['win32', 'reg.exe', registry('socks=c:3'), 'socks5://c:3'],
  ['win32', 'reg.exe', registry('w:3', 0), undefined],
  ['darwin', 'scutil', MAC, 'http://m:6/'],
  ['linux', 'gsettings', gnome('manual'), 'socks5://g:7'],
  ['linux', 'gsettings', gnome('none'), undefined],
])('the proxy of %s is read from %s (%#)', async (platform, program, text, expected) => {
  prints(program, text);
  const { url, bypass } = await choose(platform);
  expect([url?.href, isBypassed('box.lan', bypass)]).toEqual([expected, Boolean(expected)]);
});

test('KDE’s proxy is read from its file, and a proxy script is noticed', async () => {
  home.write('.config/kioslaverc', '[Proxy Settings]\nProxyType=1\nhttpsProxy=http://k 8\n');
  expect((await choose('linux', { XDG_CURRENT_DESKTOP: 'KDE' })).url?.href).toBe('http://k:8/');
  prints('gsettings', gnome('auto'));
  expect(await choose('linux')).toMatchObject({ hasScript: true });
});

test('the setting comes before the environment, and that before the system', async () => {
  prints('gsettings', gnome('manual'));
  const env = { ALL_PROXY: 'socks5h://all:1' };
  const choices = [
    choose('linux', env, 'set:3'),
    choose('linux', { ...env, HTTPS_PROXY: 'env:2' }),
    choose('linux', env),
  ];
  expect((await Promise.all(choices)).map(({ url }) => url?.href)).toEqual([
    'http://set:3/',
    'http://env:2/',
    'socks5://all:1',
  ]);
});

test('a bypass entry covers whole names only', () => {
  const covers = (entry: string) => isBypassed('www.youtube.com', [entry]);
  expect(['*', 'youtube.com', '.youtube.com', '*.YouTube.com', 'www.youtube.com:443'].every(covers)).toBe(true);
  expect(['', 'tube.com', 'm.youtube.com', '<local>'].some(covers)).toBe(false);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { closeAfterTest, home, shortVideo, youtube } from '../rig/fixtures';
import { startSocksProxy } from '../rig/socks-proxy';

const plan = async () => home.save((await shortVideo()).url, '--dry-run');
const setProxy = (address: string, variable = 'HTTPS_PROXY') =>
  Object.assign(home.env, { HTTPS_PROXY: '', https_proxy: '', [variable]: address });
const socksPort = async () => closeAfterTest(await startSocksProxy(youtube.proxyPort, 'me:s3cr@t')).port;

test('a song is saved through socks5h in ALL_PROXY, and found through a bare host:port', async () => {
  setProxy(`socks5h://me:s3cr%40t@127.0.0.1:${await socksPort()}`, 'ALL_PROXY');
  expect((await home.save((await shortVideo()).url)).status).toBe('saved');
  setProxy(`127.0.0.1:${youtube.proxyPort}`);
  expect((await plan()).status).toBe('planned');
});

test('the setting comes first, a refused password is a proxy failure, and it is shown nowhere', async () => {
  const changed = await home.run('config', 'proxy', `socks5://me:wr0ng@127.0.0.1:${await socksPort()}`);
  const result = await plan();
  expect(result.error).toMatchObject({ code: 'network.proxy', message: expect.stringContaining('proxy setting') });
  const printed = [changed, result, await home.run('config'), await home.run('doctor')];
  const log = readFileSync(home.path('.local/state/tunekeep/tunekeep.log'), 'utf8');
  expect(JSON.stringify(printed) + log).not.toContain('wr0ng');

  await home.run('config', 'proxy', changed.stdout.trim());
  expect(readFileSync(home.path('.config/tunekeep/settings.json'), 'utf8')).toContain('wr0ng');
});

test('a proxy that is not running, or makes no sense, is named as the cause', async () => {
  const closed = await startSocksProxy(youtube.proxyPort, '');
  await closed.close();
  for (const address of [`127.0.0.1:${closed.port}`, 'gopher://127.0.0.1']) {
    setProxy(address);
    expect((await plan()).error?.code).toBe('network.proxy');
  }
});

test('an unknown authority is a certificate failure, until the system trusts it', async () => {
  home.env.NODE_EXTRA_CA_CERTS = '';
  expect((await plan()).error?.code).toBe('network.certificate');
  home.env.SSL_CERT_FILE = youtube.caFile;
  expect((await plan()).status).toBe('planned');
  setProxy(`socks5://me:s3cr%40t@127.0.0.1:${await socksPort()}`);
  expect((await plan()).status).toBe('planned');
});

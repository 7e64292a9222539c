import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo, Server, Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { makeCertificates } from './certificates';
import { createProxy } from './proxy';

export interface Network {
  env: Record<string, string>;
  chromiumArgs: string[];
  proxyPort: number;
  caFile: string;
  setOffline(offline: boolean): void;
  close(): Promise<void>;
}

/** The TLS server and the proxy in front of it, with the settings that point a client at them. */
export async function openNetwork(listener: RequestListener, onUnknownHost: (host: string) => void): Promise<Network> {
  const { ca, key, cert, spki } = await makeCertificates();
  const folder = await mkdtemp(join(tmpdir(), 'tunekeep-stand-in-'));
  const caFile = join(folder, 'ca.pem');
  await writeFile(caFile, ca);

  const sockets = new Set<Socket>();
  let offline = false;
  const setOffline = (value: boolean): void => {
    offline = value;
    if (offline) for (const socket of sockets) socket.destroy();
  };
  const listen = async (server: Server): Promise<number> => {
    server.on('connection', (socket) => {
      sockets.add(socket);
      socket.on('close', () => sockets.delete(socket)).on('error', () => socket.destroy());
      if (offline) socket.destroy();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return (server.address() as AddressInfo).port;
  };

  // Node's 5 s keep-alive would race a client that reuses its connection on a busy machine.
  const site = createServer({ key, cert, keepAliveTimeout: 240_000 }, listener);
  const tlsPort = await listen(site);
  const proxy = createProxy(tlsPort, onUnknownHost);
  const proxyPort = await listen(proxy);
  const proxyUrl = `http://127.0.0.1:${proxyPort}`;

  return {
    proxyPort,
    caFile,
    setOffline,
    env: { HTTPS_PROXY: proxyUrl, https_proxy: proxyUrl, NO_PROXY: '', no_proxy: '', NODE_EXTRA_CA_CERTS: caFile },
    chromiumArgs: [
      `--host-resolver-rules=MAP * 127.0.0.1:${tlsPort}`,
      `--ignore-certificate-errors-spki-list=${spki}`,
      '--no-proxy-server',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
    ],
    async close() {
      setOffline(true);
      await Promise.all([site, proxy].map((server) => new Promise((done) => server.close(done))));
      await rm(folder, { recursive: true, force: true });
    },
  };
}

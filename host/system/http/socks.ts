import type { Socket } from 'node:net';
import querystring from 'node:querystring';
import { buildConnector } from 'undici';

const USUAL_PORT = 1080;
const TIMEOUT_MS = 10_000;

/** undici's own SOCKS support is experimental, and says so on stderr. */
export function socksConnector(proxy: URL, ca: string[] | undefined): buildConnector.connector {
  const secure = buildConnector({ ca });
  return (target, done) => {
    tunnel(proxy, target.hostname, Number(target.port) || 443).then(
      (httpSocket) => secure({ ...target, httpSocket }, done),
      (error: Error) => done(new Error(`SOCKS: ${error.message}`), null),
    );
  };
}

async function tunnel({ hostname, port, username, password }: URL, host: string, hostPort: number): Promise<Socket> {
  const { SocksClient } = (await import('socks')).default;
  const { socket } = await SocksClient.createConnection({
    command: 'connect',
    timeout: TIMEOUT_MS,
    destination: { host, port: hostPort },
    proxy: {
      type: 5,
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port) || USUAL_PORT,
      userId: querystring.unescape(username) || undefined,
      password: querystring.unescape(password) || undefined,
    },
  });
  return socket;
}

import { createServer, type Server } from 'node:http';
import { connect } from 'node:net';
import { isBrowserBackground, isServed } from './hosts';

/** Tunnels the served names to the TLS server. It never connects anywhere else. */
export function createProxy(tlsPort: number, onUnknownHost: (host: string) => void): Server {
  const refuse = (host: string): void => {
    if (!isBrowserBackground(host)) onUnknownHost(host);
  };
  const proxy = createServer((request, response) => {
    refuse(request.headers.host ?? '');
    response.writeHead(403).end();
  });
  return proxy.on('connect', (request, client, head) => {
    const [host = '', port] = (request.url ?? '').split(':');
    if (!isServed(host) || port !== '443') {
      refuse(host);
      client.end('HTTP/1.1 403 Forbidden\r\n\r\n');
      return;
    }
    const upstream = connect({ port: tlsPort, host: '127.0.0.1', noDelay: true }, () => {
      client.write('HTTP/1.1 200 Connection Established\r\n\r\n');
      upstream.write(head);
      client.pipe(upstream).pipe(client);
    });
    upstream.on('error', () => client.destroy());
    client.on('close', () => upstream.destroy());
  });
}

import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

const BY_NAME = 3;

/** A SOCKS5 proxy (RFC 1928 and 1929) in front of the stand-in's own. It wants a password, and names, not addresses. */
export async function startSocksProxy(
  httpProxyPort: number,
  login: string,
): Promise<{ port: number; close(): Promise<void> }> {
  const serve = async (client: Socket): Promise<unknown> => {
    const reply = async (...bytes: number[]): Promise<Buffer> => {
      if (bytes.length) client.write(Buffer.from(bytes));
      return (await once(client, 'data'))[0];
    };
    if (!(await reply()).subarray(2).includes(2)) return client.end(Buffer.of(5, 0xff));
    const credentials = await reply(5, 2);
    const userEnd = 2 + credentials.readUInt8(1);
    if (`${credentials.subarray(2, userEnd)}:${credentials.subarray(userEnd + 1)}` !== login)
      return client.end(Buffer.of(1, 1));
    const request = await reply(1, 0);
    if (request[3] !== BY_NAME) return client.destroy();
    const upstream = connect(httpProxyPort, '127.0.0.1').on('error', () => client.destroy());
    upstream.write(`CONNECT ${request.subarray(5, -2)}:${request.readUInt16BE(request.length - 2)} HTTP/1.1\r\n\r\n`);
    await once(upstream, 'data');
    client.write(Buffer.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0));
    return client.pipe(upstream).pipe(client);
  };
  const server = createServer((client) => {
    client.on('error', () => client.destroy());
    serve(client).catch(() => client.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port, close: async () => void server.close() };
}

import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { send } from './send';

const BODIES = {
  gzip: gzipSync('words'),
  br: brotliCompressSync('words'),
  'gzip, BR': brotliCompressSync(gzipSync('words')),
};
const offered = [];
const server = createServer((request, response) => {
  const encoding = decodeURIComponent(request.url.slice(1));
  offered.push(request.headers['accept-encoding']);
  if (encoding === 'moved') response.writeHead(302, { location: '/br' }).end();
  else response.writeHead(200, { 'content-encoding': encoding }).end(BODIES[encoding]);
});
const home = mkdtempSync(path.join(tmpdir(), 'tunekeep-'));
const ask = async (name, headers = {}) =>
  (await send(`http://127.0.0.1:${server.address().port}/${name}`, { headers })).text();

beforeAll(async () => {
  vi.stubEnv('TUNEKEEP_HOME', home);
  vi.stubEnv('no_proxy', '*');
  await once(server.listen(0, '127.0.0.1'), 'listening');
});
afterAll(() => {
  server.close();
  rmSync(home, { recursive: true });
});

test('Brotli is not offered, even by a caller, and gzip still is', async () => {
  expect(await ask('gzip', { 'accept-encoding': 'br, gzip, deflate' })).toBe('words');
  await ask('gzip', { 'accept-encoding': 'identity' });
  await ask('gzip', { 'accept-encoding': 'identity', range: 'bytes=0-99' });
  expect(offered).toEqual(['gzip, deflate', 'identity', 'identity']);
});

test.each(['br', 'gzip, BR', 'moved'])('an answer that comes in Brotli all the same (%s) is refused', async (name) => {
  await expect(ask(name)).rejects.toThrow(/Brotli/);
});

import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { ProxyAgent, fetch as undiciFetch } from 'undici';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { Innertube, Log, Platform } from 'youtubei.js';
import { type StandIn, startYouTube } from '../index';

export const CHROME =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/156.0.0.0 Safari/537.36';

Log.setLevel(Log.Level.NONE);
// The only scripts evaluated here are the stand-in's own.
Platform.shim.eval = (data) => runInNewContext(`(function () {${data.output}\n})()`, {}, { timeout: 2000 });

export let youtube: StandIn;
let dispatcher: ProxyAgent;

/** Gives the calling test file a stand-in, reset before each test. */
export function useStandIn(): void {
  beforeAll(async () => {
    youtube = await startYouTube();
    dispatcher = new ProxyAgent({
      uri: `http://127.0.0.1:${youtube.proxyPort}`,
      requestTls: { ca: readFileSync(youtube.caFile) },
    });
  });
  beforeEach(() => youtube.reset());
  afterAll(async () => {
    await dispatcher.destroy();
    await youtube.close();
  });
}

/** `fetch` through the stand-in's proxy. */
export const get: typeof fetch = (input, init) => {
  const [url, method] = input instanceof Request ? [input.url, input.method] : [input, undefined];
  const headers = [...new Headers(init?.headers)];
  return undiciFetch(url, { method, ...(init as object), headers, dispatcher }) as unknown as Promise<Response>;
};

export const session = (options: Parameters<typeof Innertube.create>[0] = {}): Promise<Innertube> =>
  Innertube.create({ fetch: get, user_agent: CHROME, fail_fast: true, ...options });

export const accountCookie = (): string =>
  youtube.accountCookies.map(({ name, value }) => `${name}=${value}`).join('; ');

export const bytesOf = async (response: Response): Promise<Buffer> => Buffer.from(await response.arrayBuffer());

import { setTimeout as sleep } from 'node:timers/promises';
import { EnvHttpProxyAgent, fetch, type RequestInit, type Response } from 'undici';
import { messageOf } from '../../shared/errors';
import { Blocked } from './context';

export const ORIGIN = 'https://www.youtube.com';
const RETRY_DELAYS_MS = [300, 1200];
const TIMEOUT_MS = 12_000;
const MAX_BODY_BYTES = 32_000_000;

let dispatcher: EnvHttpProxyAgent | undefined;

/** Every request goes through here, since Node's own fetch ignores HTTPS_PROXY. */
export function send(url: string | URL, init: RequestInit): Promise<Response> {
  dispatcher ??= new EnvHttpProxyAgent({ keepAliveTimeout: 30_000 });
  return fetch(url, { ...init, dispatcher });
}

export interface Loaded {
  status: number;
  body: Buffer;
}

/** A whole answer, asked for again after a dropped connection or a server error. */
export async function load(url: string | URL, init: RequestInit, signal?: AbortSignal): Promise<Loaded> {
  const giveUpAt = Date.now() + TIMEOUT_MS;
  for (let attempt = 0; ; attempt++) {
    const delay = RETRY_DELAYS_MS[attempt];
    let loaded: Loaded | undefined;
    try {
      loaded = await loadOnce(url, init, signal);
    } catch (error) {
      signal?.throwIfAborted();
      if (!delay || Date.now() > giveUpAt) throw new Blocked('network.offline', networkCause(error));
    }
    if (loaded?.status === 429) throw new Blocked('youtube.rate-limited');
    if (loaded && (loaded.status < 500 || !delay)) return loaded;
    await sleep(delay, undefined, { signal });
  }
}

async function loadOnce(url: string | URL, init: RequestInit, signal?: AbortSignal): Promise<Loaded> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(new Error('No answer in time')), TIMEOUT_MS);
  try {
    const response = await send(url, {
      ...init,
      signal: AbortSignal.any([deadline.signal, ...(signal ? [signal] : [])]),
    });
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    for await (const chunk of response.body ?? []) {
      timer.refresh();
      bytes += chunk.length;
      if (bytes > MAX_BODY_BYTES) throw new Error('The answer does not end');
      chunks.push(chunk);
    }
    return { status: response.status, body: Buffer.concat(chunks) };
  } finally {
    clearTimeout(timer);
  }
}

/** fetch says only "fetch failed"; the reason is in its cause. */
export function networkCause(error: unknown): string {
  return (error instanceof Error && error.cause ? networkCause(error.cause) : '') || messageOf(error);
}

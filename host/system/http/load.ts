import { setTimeout as sleep } from 'node:timers/promises';
import type { RequestInit } from 'undici';
import { hasCode, TunekeepError } from '../../../shared/errors';
import { Blocked } from '../blocked';
import { networkCause } from './failures';
import { send } from './send';

const RETRY_DELAYS_MS = [300, 1200];
const TIMEOUT_MS = 12_000;
const MAX_BODY_BYTES = 32_000_000;

export interface Loaded {
  status: number;
  body: Buffer;
  retryAfter?: string;
}

/** A whole answer, asked for again after a dropped connection or a server error. */
export async function loadWithRetries(url: string | URL, init: RequestInit, signal?: AbortSignal): Promise<Loaded> {
  const giveUpAt = Date.now() + TIMEOUT_MS;
  for (let attempt = 0; ; attempt++) {
    const delay = RETRY_DELAYS_MS[attempt];
    try {
      const loaded = await loadOnce(url, init, MAX_BODY_BYTES, signal);
      if (loaded.status < 500 || !delay) return loaded;
    } catch (error) {
      signal?.throwIfAborted();
      if (hasCode(error, 'network.proxy', 'network.certificate')) throw error;
      if (!delay || Date.now() > giveUpAt)
        throw error instanceof TunekeepError ? error : new Blocked('network.offline', networkCause(error));
    }
    await sleep(delay, undefined, { signal });
  }
}

export async function loadOnce(
  url: string | URL,
  init: RequestInit,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<Loaded> {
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
      if (bytes > maxBytes) throw new Error('The answer is too large');
      chunks.push(chunk);
    }
    const retryAfter = response.headers.get('retry-after') ?? undefined;
    return { status: response.status, body: Buffer.concat(chunks), retryAfter };
  } finally {
    clearTimeout(timer);
  }
}

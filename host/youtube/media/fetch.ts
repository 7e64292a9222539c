import type { RequestInit, Response } from 'undici';
import { hasCode, TunekeepError } from '../../../shared/errors';
import { networkCause } from '../../system/http/failures';
import { send } from '../../system/http/send';
import { MediaRefused } from '../context';

/** A connection that sends nothing for this long is given up. */
const STALL_MS = 7000;
const MAX_REDIRECTS = 5;

/** Asking the same address again may work. */
export class Hiccup extends Error {
  constructor(
    message: string,
    readonly status?: number,
    readonly retryAfterMs = 0,
  ) {
    super(message);
  }
}

export interface MediaResponse {
  status: number;
  headers: Response['headers'];
  body: AsyncGenerator<Uint8Array>;
}

/** Addresses come from YouTube and from a web page, so each one is checked before it is asked for. */
export function mediaAddress(address: string | URL, base?: URL): URL {
  const url = URL.canParse(String(address), base?.href) ? new URL(address, base) : undefined;
  if (url?.protocol !== 'https:' || !url.hostname.endsWith('.googlevideo.com') || url.port || url.username) {
    throw new TunekeepError('download.failed', 'A media address led outside googlevideo.com');
  }
  return url;
}

/** One media request, with redirects checked and a watchdog on the body. The caller must read the body. */
export async function fetchMedia(
  address: string | URL,
  init: RequestInit,
  signal: AbortSignal,
): Promise<MediaResponse> {
  const watchdog = new AbortController();
  const guarded = async <Value>(step: Promise<Value>): Promise<Value> => {
    const timer = setTimeout(() => watchdog.abort(new Error('The download stalled')), STALL_MS);
    try {
      return await step;
    } catch (error) {
      signal.throwIfAborted();
      if (hasCode(error, 'network.certificate')) throw error;
      throw new Hiccup(networkCause(error));
    } finally {
      clearTimeout(timer);
    }
  };

  let url = mediaAddress(address);
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const { status, headers, body } = await guarded(
      send(url, { ...init, redirect: 'manual', signal: AbortSignal.any([signal, watchdog.signal]) }),
    );
    if (body && (status === 200 || status === 206)) {
      const read = async function* (): AsyncGenerator<Uint8Array> {
        const reader = body.getReader();
        try {
          for (let next = await guarded(reader.read()); !next.done; next = await guarded(reader.read()))
            yield next.value;
        } finally {
          void reader.cancel().catch(() => undefined);
        }
      };
      return { status, headers, body: read() };
    }
    void body?.cancel().catch(() => undefined);
    const location = headers.get('location');
    const said = `The media server answered ${status}`;
    if (status === 429 || status >= 500)
      throw new Hiccup(said, status, (Number(headers.get('retry-after')) || 0) * 1000);
    if (status >= 400 || !location) throw new MediaRefused(said, status);
    url = mediaAddress(location, url);
  }
  throw new MediaRefused('The media server redirects without end');
}

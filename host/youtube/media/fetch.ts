import type { RequestInit, Response } from 'undici';
import { hasCode, TunekeepError } from '../../../shared/errors';
import { networkCause } from '../../system/http/failures';
import { send } from '../../system/http/send';
import { MediaRefused } from '../context';

/** A connection that sends nothing for this long is given up. */
const STALL_MS = 7000;
const MAX_REDIRECTS = 5;
const MAX_ADDRESS_BYTES = 16_384;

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
  /** Where the answer came from, which is where to ask next. */
  url: URL;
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

/** One media request. A dead host is passed over for the spare one that the address names. The caller must read the body. */
export async function fetchMedia(
  address: string | URL,
  init: RequestInit,
  signal: AbortSignal,
): Promise<MediaResponse> {
  const url = mediaAddress(address);
  try {
    return await fetchFrom(url, init, signal);
  } catch (error) {
    const spare = error instanceof Hiccup && error.status !== 429 && !error.retryAfterMs && spareOf(url);
    if (!spare) throw error;
    return fetchFrom(spare, init, signal);
  }
}

/** As the real player builds it: `rr<fvip>---<second name in mn>`. */
function spareOf(url: URL): URL | undefined {
  const { searchParams: query } = url;
  const host = `rr${query.get('fvip')}---${query.get('mn')?.split(',')[1] ?? ''}.googlevideo.com`;
  if (query.has('fallback_count') || !/^rr\d+---[\w-]+\.googlevideo\.com$/.test(host)) return undefined;
  const spare = new URL(url);
  spare.hostname = host;
  spare.search += '&fallback_count=1';
  return spare;
}

/** A server that is asked with `alr=yes` redirects by sending the new address as text. */
async function addressIn(body: AsyncIterable<Uint8Array>): Promise<string> {
  let text = '';
  for await (const chunk of body) {
    text += Buffer.from(chunk).toString();
    if (text.length > MAX_ADDRESS_BYTES) break;
  }
  if (!/^https:\S+\s*$/.test(text)) throw new MediaRefused('The media server sent text in place of audio');
  return text.trim();
}

/** Asks one host, with redirects checked and a watchdog on the body. */
async function fetchFrom(address: URL, init: RequestInit, signal: AbortSignal): Promise<MediaResponse> {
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

  let url = address;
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
      if (!headers.get('content-type')?.startsWith('text/plain')) return { url, status, headers, body: read() };
      url = mediaAddress(await addressIn(read()));
      continue;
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

import { MediaRefused } from '../context';
import { fetchMedia, Hiccup } from './fetch';
import type { StallTimer } from './stall-timer';

/** Larger and open-ended requests are throttled to a crawl. */
const RANGE_BYTES = 6 << 20;

export interface PlainDownload {
  url: URL;
  userAgent: string;
  /** Muxed formats do not list it; it is then taken from the first answer. */
  totalBytes?: number;
}

/** Yields exactly the stream's bytes from `offset` on, picking up where a broken connection stopped. */
export async function* downloadRanges(
  { url, userAgent, totalBytes }: PlainDownload,
  offset: number,
  stallTimer: StallTimer,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  let address = url;
  let position = offset;
  let total = totalBytes;
  while (total === undefined || position < total) {
    const last = Math.min(position + RANGE_BYTES, total ?? Infinity) - 1;
    const headers = { range: `bytes=${position}-${last}`, 'user-agent': userAgent, 'accept-encoding': 'identity' };
    const done = new AbortController();
    try {
      const response = await fetchMedia(address, { headers }, AbortSignal.any([signal, done.signal]));
      address = response.url;
      const range = /^bytes (\d+)-\d+\/(\d+)$/.exec(response.headers.get('content-range') ?? '');
      const [start, size] = range
        ? [Number(range[1]), Number(range[2])]
        : [0, Number(response.headers.get('content-length'))];
      total ??= size;
      if (start !== position || size !== total || !size)
        throw new MediaRefused('The stream is not the one that was listed');
      const before = position;
      for await (const chunk of response.body) {
        position += chunk.length;
        if (position > total) throw new MediaRefused('The stream is longer than was listed');
        yield chunk;
      }
      if (position === before) throw new Hiccup('The media server sent nothing');
    } catch (error) {
      if (!(error instanceof Hiccup)) throw error;
      await stallTimer.recoverFrom(error, signal);
    } finally {
      done.abort();
    }
  }
}

export async function refusesFirstBytes(url: URL, userAgent: string, signal: AbortSignal): Promise<boolean> {
  const headers = { range: 'bytes=0-1023', 'user-agent': userAgent };
  try {
    await (await fetchMedia(url, { headers }, signal)).body.next();
    return false;
  } catch (error) {
    return error instanceof MediaRefused;
  }
}

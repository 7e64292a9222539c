import { stat } from 'node:fs/promises';
import type { MediaFault } from '../faults';
import { muxedFile } from '../files/encodings';
import { soundOf } from '../files/formats';
import { urlXtags } from '../innertube/streaming-data';
import { Breach, begin, type Exchange, header, send } from '../net/exchange';
import { admit, forbid, judgeToken, WALL_BYTES } from './access';
import type { Grant } from './grant';
import { cut, fileBytes, pour, redirect } from './wire';

const LARGEST_FAST_RANGE = 10 * 1024 * 1024 + 1;
const THROTTLED_RATE = 32_000;

interface Span {
  start: number;
  /** Exclusive. */
  end: number;
  throttled: boolean;
}

/** GET /videoplayback. */
export async function plainMedia(exchange: Exchange): Promise<void> {
  const { world, url, record } = exchange;
  const query = url.searchParams;
  const token = Buffer.from(query.get('pot') ?? '', 'base64url');
  record.itag = Number(query.get('itag'));
  record.hasToken = token.length > 0;
  record.range = query.get('range') ?? (header(exchange, 'range').replace('bytes=', '') || undefined);
  if (query.has('range') && header(exchange, 'range')) throw new Breach(400, 'both forms of range');

  const grant = admit(exchange);
  if (!grant) return;
  if (Date.now() < grant.adsEndAt) return forbid(exchange, 'inside the ad wait');
  const source = await sourceOf(grant, query);
  if (!source) return forbid(exchange, 'not a plain format');
  const span = spanOf(record.range, source.size);
  if (span.start >= span.end) return send(exchange, 416, '', { 'content-range': `bytes */${source.size}` });
  record.throttled = span.throttled;
  const verdict = record.itag === 18 ? 'accepted' : judgeToken(world, grant, token);
  if (verdict !== 'accepted' && span.end > WALL_BYTES) return forbid(exchange, `token: ${verdict}`);

  const fault = world.mediaFaults.take(({ atByte = span.start }) => atByte >= span.start && atByte < span.end);
  if (fault && answerWithFault(exchange, grant, fault, span)) return;

  const stop = fault ? (fault.atByte ?? Math.floor((span.start + span.end) / 2)) : span.end;
  const partial = !!header(exchange, 'range');
  begin(exchange, partial ? 206 : 200, {
    'content-type': query.get('mime') ?? '',
    'accept-ranges': 'bytes',
    // A short body is well-formed HTTP: only counting the bytes reveals it.
    'content-length': (fault?.fault === 'short-body' ? stop : span.end) - span.start,
    ...(partial ? { 'content-range': `bytes ${span.start}-${span.end - 1}/${source.size}` } : {}),
  });
  const rate = (): number =>
    Math.min(world.profile.bytesPerSecond || Infinity, span.throttled ? THROTTLED_RATE : Infinity);
  if (exchange.request.method !== 'HEAD') await pour(exchange, fileBytes(source.file, span.start, stop), rate);
  if (!fault || fault.fault === 'short-body') exchange.response.end();
  else if (fault.fault !== 'stall') await cut(exchange);
}

async function sourceOf(grant: Grant, query: URLSearchParams): Promise<{ file: string; size: number } | undefined> {
  if (query.has('sabr') || ['drm', 'live', 'post-live'].includes(grant.snapshot.availability)) return undefined;
  const itag = Number(query.get('itag'));
  if (itag !== 18)
    return grant.formats.find((each) => each.itag === itag && urlXtags(each) === (query.get('xtags') ?? ''));
  const file = await muxedFile(soundOf(grant.snapshot), grant.snapshot.edition);
  return { file, size: (await stat(file)).size };
}

function spanOf(range: string | undefined, size: number): Span {
  if (range === undefined) return { start: 0, end: size, throttled: true };
  const [, first, last] = /^(\d*)-(\d*)$/.exec(range) ?? [];
  if (!first && !last) throw new Breach(400, `malformed range ${range}`);
  if (!first)
    return { start: Math.max(0, size - Number(last)), end: size, throttled: Number(last) > LARGEST_FAST_RANGE };
  const [start, end] = [Number(first), last ? Number(last) + 1 : Infinity];
  return { start, end: Math.min(end, size), throttled: end - start > LARGEST_FAST_RANGE };
}

/** True if the fault took the place of the body. Otherwise the body is sent up to the fault. */
function answerWithFault(exchange: Exchange, grant: Grant, { fault, atByte = 0 }: MediaFault, span: Span): boolean {
  switch (fault) {
    case 'redirect':
    case 'redirect-away':
      redirect(exchange, fault === 'redirect-away');
      return true;
    case '429':
    case '500':
      send(exchange, Number(fault));
      return true;
    case 'revoke':
    case 'expire':
    case 'changed':
      if (fault === 'expire') grant.expiresAt = Date.now();
      else grant.revoked = true;
      if (fault === 'changed') grant.video.edition += 1;
      // In mid-range the client first gets the bytes before it, so that it has something to resume.
      if (atByte > span.start) return false;
      forbid(exchange, `injected ${fault}`);
      return true;
    default:
      return false;
  }
}

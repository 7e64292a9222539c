import type { Faults, SabrFault } from '../faults';
import type { Segment } from '../files/layout';
import { begin, type Exchange } from '../net/exchange';
import { admit, forbid, isPagesOwn, judgeToken, WALL_BYTES } from './access';
import { type Grant, redirectTarget } from './grant';
import { readSabrRequest, type SabrRequest, type Wish } from './sabr-request';
import * as ump from './ump';
import { cut, pour, redirect } from './wire';

const SEGMENTS_PER_RESPONSE = 3;
/** Not a multiple of any part's size, so that parts straddle chunks. */
const CHUNK_BYTES = 49_999;
type Fault = SabrFault['fault'] | undefined;

/** POST /videoplayback. */
export async function sabr(exchange: Exchange): Promise<void> {
  const { world, record } = exchange;
  const grant = admit(exchange);
  if (!grant) return;
  const isPage = isPagesOwn(exchange, grant);

  const request = readSabrRequest(exchange, grant);
  record.itag = request.audio.format.itag;
  record.hasToken = request.token.length > 0;
  if (!world.profile.sabr && !isPage) return forbid(exchange, 'SABR refused');
  if (['drm', 'live', 'post-live'].includes(grant.snapshot.availability)) return forbid(exchange, 'not a plain format');
  if (request.prefersDiscardedVideo && grant.snapshot.seconds >= world.profile.longSeconds)
    return forbid(exchange, 'a discarded video format is preferred');
  if (grant.mustReload) return answer(exchange, [ump.reloadPart(grant)]);
  if (!request.configMatches) {
    record.refusal = 'wrong ustreamer config';
    return answer(exchange, [ump.errorPart('sabr.malformed_config')]);
  }

  const verdict = isPage ? 'accepted' : judgeToken(world, grant, request.token);
  const status = ump.protectionPart(verdict === 'accepted' ? ump.PROTECTION.accepted : ump.PROTECTION.pending);
  const adWait = grant.adsEndAt - Date.now();
  if (grant.hasAds && (adWait > 0 || !request.echoesAdContext)) {
    record.refusal = adWait > 0 ? 'inside the ad wait' : 'ad context not echoed';
    return answer(exchange, [status, ...ump.adContextParts(grant), ump.policyPart(grant, Math.max(adWait, 100))]);
  }

  // A page's player must not use up the faults that are meant for a download.
  const faults = isPage ? world.pageFaults : world.sabrFaults;
  const { audio, picture } = request;
  const due = dueSegments(audio, request, faults);
  const numbers = due.filter(
    (number) => verdict === 'accepted' || (audio.format.segments[number]?.end ?? 0) <= WALL_BYTES,
  );
  if (due.length > 0 && numbers.length === 0) {
    record.refusal = `token: ${verdict}`;
    // A bad token stays pending for ever. Only a missing one is refused outright.
    return answer(exchange, [verdict === 'missing' ? ump.protectionPart(ump.PROTECTION.refused) : status]);
  }

  const fault = numbers.length ? faults.take((each) => strikesAt(each, audio.next))?.fault : undefined;
  if (fault === 'moved') return redirect(exchange, false);
  const instead = partsInsteadOfMedia(exchange, grant, fault);
  if (instead) return answer(exchange, instead);
  const media = [
    ...(picture ? await mediaParts(grant, picture, dueSegments(picture, request), undefined) : []),
    ...(await mediaParts(grant, fault === 'other-format' ? inLowQuality(grant, audio) : audio, numbers, fault)),
  ];
  await answer(exchange, [ump.unknownPart(), status, ump.policyPart(grant), ...media], fault);
}

const nothingDue = (grant: Grant): Buffer[] => [ump.protectionPart(ump.PROTECTION.accepted), ump.policyPart(grant)];

/** A repeated part 42 only does harm once the client has segments to forget. */
const strikesAt = ({ fault, atSegment }: SabrFault, next: number): boolean =>
  atSegment === undefined ? fault !== 'repeat-init' || next > 1 : Math.max(atSegment, 1) === next;

function dueSegments({ format, next }: Wish, { playerTimeMs }: SabrRequest, faults?: Faults<SabrFault>): number[] {
  const numbers: number[] = [];
  for (const { number, startMs } of format.segments.slice(next, next + SEGMENTS_PER_RESPONSE)) {
    if (startMs >= playerTimeMs + ump.READAHEAD_MS) break;
    // A fault's segment always opens a response.
    if (number > next && faults?.has(({ atSegment }) => atSegment === number)) break;
    numbers.push(number);
  }
  return numbers;
}

/** The server's choice on a slow connection. */
function inLowQuality({ formats }: Grant, wish: Wish): Wish {
  return { ...wish, format: formats.find(({ itag }) => itag === 249) ?? wish.format, knowsFormat: false };
}

function partsInsteadOfMedia({ url }: Exchange, grant: Grant, fault: Fault): Buffer[] | undefined {
  switch (fault) {
    case 'redirect':
    case 'redirect-away':
      return [ump.redirectPart(redirectTarget(url, fault === 'redirect-away'))];
    case 'error':
      return [ump.errorPart('sabr.internal_error')];
    case 'reload':
      grant.mustReload = true;
      return [ump.reloadPart(grant)];
    case 'spin':
      return nothingDue(grant);
    case 'pending':
    case 'refused':
      return [ump.protectionPart(ump.PROTECTION[fault])];
    default:
      return undefined;
  }
}

async function mediaParts(grant: Grant, wish: Wish, numbers: number[], fault: Fault): Promise<Buffer[]> {
  const { format, next, knowsFormat } = wish;
  if (numbers.length === 0) return [];
  const parts = !knowsFormat || fault === 'repeat-init' ? [ump.formatPart(grant, format)] : [];
  const due = fault === 'stall' || fault === 'reset' ? numbers.slice(0, 1) : numbers;
  for (const number of next === 1 || !knowsFormat ? [0, ...due] : due) {
    const short = fault === 'short-segment' && number === next;
    parts.push(...(await ump.segmentParts(grant, format, format.segments[number] as Segment, short)));
  }
  return parts;
}

async function answer(exchange: Exchange, parts: Buffer[], fault?: Fault): Promise<void> {
  const whole = Buffer.concat(parts);
  const body = fault === 'stall' || fault === 'reset' ? whole.subarray(0, -50) : whole;
  const chunks = Array.from({ length: Math.ceil(body.length / CHUNK_BYTES) }, (_, index) =>
    body.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
  );
  begin(exchange, 200, { 'content-type': 'application/vnd.yt-ump' });
  await pour(exchange, chunks, () => exchange.world.profile.bytesPerSecond);
  if (fault === 'reset') await cut(exchange);
  else if (fault !== 'stall') exchange.response.end();
}

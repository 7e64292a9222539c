import type { SabrFault } from '../faults';
import { begin, type Exchange, header } from '../net/exchange';
import { admit, forbid, judgeToken, WALL_BYTES } from './access';
import { type Grant, redirectTarget } from './grant';
import { readSabrRequest, type SabrRequest } from './sabr-request';
import { segmentCount, segmentOf } from './segments';
import * as ump from './ump';
import { cut, pour } from './wire';

const SEGMENTS_PER_RESPONSE = 3;
/** Not a multiple of any part's size, so that parts straddle chunks. */
const CHUNK_BYTES = 49_999;
type Fault = SabrFault['fault'] | undefined;

/** POST /videoplayback. */
export async function sabr(exchange: Exchange): Promise<void> {
  const { world, record, response } = exchange;
  response.setHeader('access-control-allow-origin', header(exchange, 'origin') || '*');
  const grant = admit(exchange);
  if (!grant) return;
  // The page's player only shows its address. It must not use up the faults meant for a download.
  if (grant.forPage && record.fromBrowser) return answer(exchange, [ump.policyPart(grant)]);

  const request = readSabrRequest(exchange, grant);
  record.itag = request.format.itag;
  record.hasToken = request.token.length > 0;
  if (!world.profile.sabr) return forbid(exchange, 'SABR refused');
  if (['drm', 'live', 'post-live'].includes(grant.snapshot.availability)) return forbid(exchange, 'not a plain format');
  if (request.prefersDiscardedVideo && grant.snapshot.seconds >= world.profile.longSeconds)
    return forbid(exchange, 'a discarded video format is preferred');
  if (grant.mustReload) return answer(exchange, [ump.reloadPart(grant)]);
  if (!request.configMatches) {
    record.refusal = 'wrong ustreamer config';
    return answer(exchange, [ump.errorPart('sabr.malformed_config')]);
  }

  const verdict = judgeToken(world, grant, request.token);
  const status = ump.protectionPart(verdict === 'accepted' ? ump.PROTECTION.accepted : ump.PROTECTION.pending);
  const adWait = grant.adsEndAt - Date.now();
  if (grant.hasAds && (adWait > 0 || !request.echoesAdContext)) {
    record.refusal = adWait > 0 ? 'inside the ad wait' : 'ad context not echoed';
    return answer(exchange, [status, ...ump.adContextParts(grant), ump.policyPart(grant, Math.max(adWait, 100))]);
  }

  // googlevideo asks once more after the last segment. A clip that fitted before the wall is not refused then.
  if (request.next > segmentCount(request.format)) return answer(exchange, nothingDue(grant));

  const numbers = dueSegments(exchange, request, verdict === 'accepted');
  if (verdict !== 'accepted' && numbers.length === 0) {
    record.refusal = `token: ${verdict}`;
    // A bad token stays pending for ever. Only a missing one is refused outright.
    return answer(exchange, [verdict === 'missing' ? ump.protectionPart(ump.PROTECTION.refused) : status]);
  }

  const fault = world.sabrFaults.take((each) => strikesAt(each, request.next))?.fault;
  const instead = partsInsteadOfMedia(exchange, grant, fault);
  if (instead) return answer(exchange, instead);
  const media = await mediaParts(grant, request, numbers, fault);
  await answer(exchange, [ump.unknownPart(), status, ump.policyPart(grant), ...media], fault);
}

const nothingDue = (grant: Grant): Buffer[] => [ump.protectionPart(ump.PROTECTION.accepted), ump.policyPart(grant)];

/** A repeated part 42 only does harm once the client has segments to forget. */
const strikesAt = ({ fault, atSegment }: SabrFault, next: number): boolean =>
  atSegment === undefined ? fault !== 'repeat-init' || next > 1 : Math.max(atSegment, 1) === next;

function dueSegments({ world }: Exchange, { format, next }: SabrRequest, accepted: boolean): number[] {
  const numbers: number[] = [];
  for (let number = next; number <= segmentCount(format) && numbers.length < SEGMENTS_PER_RESPONSE; number++) {
    if (!accepted && segmentOf(format, number).end > WALL_BYTES) break;
    // A fault's segment always opens a response.
    if (number > next && world.sabrFaults.has(({ atSegment }) => atSegment === number)) break;
    numbers.push(number);
  }
  return numbers;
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

async function mediaParts(grant: Grant, request: SabrRequest, numbers: number[], fault: Fault): Promise<Buffer[]> {
  const { format, next, knowsFormat } = request;
  const parts = !knowsFormat || fault === 'repeat-init' ? [ump.formatPart(grant, format)] : [];
  const due = fault === 'stall' || fault === 'reset' ? numbers.slice(0, 1) : numbers;
  for (const number of next === 1 || !knowsFormat ? [0, ...due] : due) {
    const short = fault === 'short-segment' && number === next;
    parts.push(...(await ump.segmentParts(grant, format, segmentOf(format, number), short)));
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

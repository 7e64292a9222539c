import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Faults } from '../youtube/faults';
import { Breach, begin, type Exchange, header, send, sendJson } from '../youtube/net/exchange';

export interface ServiceFault {
  /** `slow` answers after `ms`, or never. `down` drops the connection. `refusing` is a 403 page. */
  fault: 'slow' | 'down' | 'refusing' | '429' | '500' | '503' | 'oversized' | 'garbage' | 'redirect';
  ms?: number;
  /** In seconds, for 429 and 503. */
  retryAfter?: number;
  /** Every request until the next reset, unless given. */
  times?: number;
}

export interface ServiceRequest {
  url: URL;
  body: string;
  userAgent: string;
  /** By `performance.now()`. */
  at: number;
}

const HTML = { 'content-type': 'text/html' };
const OVERSIZED_MEGABYTES = 40;

/** What the lookup services' stand-ins share: a log of requests, and ways to fail. */
export class Service {
  readonly requests: ServiceRequest[] = [];
  private readonly faults = new Faults<ServiceFault>();

  inject(fault: ServiceFault): void {
    this.faults.add({ times: Infinity, ...fault });
  }

  /** What has been added stays, as videos do. */
  reset(): void {
    this.requests.length = 0;
    this.faults.clear();
  }

  protected async answer(exchange: Exchange, respond: () => void | Promise<void>): Promise<void> {
    const { url, body, record, response } = exchange;
    this.requests.push({
      url,
      body: body.toString(),
      userAgent: header(exchange, 'user-agent'),
      at: performance.now(),
    });
    if (record.hasCookies) throw new Breach(400, 'a lookup carries the account');
    const fault = this.faults.take(() => true);
    if (fault && fault.fault !== 'slow') return fail(exchange, fault);
    if (fault) await (fault.ms === undefined ? once(response, 'close') : sleep(fault.ms));
    if (!response.destroyed) await respond();
  }
}

function fail(exchange: Exchange, { fault, retryAfter }: ServiceFault): void {
  if (fault === 'down') exchange.response.destroy();
  else if (fault === 'refusing') send(exchange, 403, '<html><h1>403 Forbidden</h1></html>', HTML);
  else if (fault === 'garbage') send(exchange, 200, '<html>Sign in to this network</html>', HTML);
  else if (fault === 'redirect') send(exchange, 302, '', { location: 'https://blog.example/' });
  else if (fault === 'oversized') sendOversized(exchange);
  else {
    const seconds = retryAfter ?? (fault === '503' ? 1 : undefined);
    if (seconds !== undefined) exchange.response.setHeader('retry-after', seconds);
    const name = fault === '503' ? 'ServerOverloaded' : 'UnknownError';
    sendJson(exchange, { message: 'Try again later', name, statusCode: Number(fault) }, Number(fault));
  }
}

/** Valid JSON of no stated length, so that only counting its bytes can refuse it. */
function sendOversized(exchange: Exchange): void {
  begin(exchange, 200, { 'content-type': 'application/json' });
  const megabyte = Buffer.alloc(1_000_000, ' ');
  for (let sent = 0; sent < OVERSIZED_MEGABYTES; sent++) exchange.response.write(megabyte);
  exchange.response.end('[]');
}

/** As the services compare names: without case, accents and punctuation. */
export function foldedWords(text: string): string[] {
  const bare = text.normalize('NFKD').replace(/[\u0300-\u036f'’]/g, '');
  return bare.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import type { z } from 'zod';
import { carriesAccount } from '../innertube/account';
import type { World } from '../world';

export interface RequestRecord {
  kind:
    | 'page'
    | 'session'
    | 'player-script'
    | 'player'
    | 'next'
    | 'browse'
    | 'resolve'
    | 'media'
    | 'sabr'
    | 'thumbnail'
    | 'botguard'
    | 'other';
  host: string;
  path: string;
  /** 0 until the answer starts. */
  status: number;
  /** Until the answer is over, or the caller has hung up. */
  isOpen: boolean;
  client?: string;
  clientVersion?: string;
  videoId?: string;
  itag?: number;
  /** As a media request gave them, right or wrong. */
  deciphered?: { n: string | null; signature: string | null };
  /** What a SABR request says of its player. */
  playback?: { timeMs: number; visibility?: number };
  /** Inclusive, as in "0-1023". */
  range?: string;
  /** Account cookies or an Authorization header. Visitor and preference cookies do not count. */
  hasCookies: boolean;
  hasToken?: boolean;
  fromBrowser: boolean;
  /** A media request that was slowed for having no range, an open one or too large a one. */
  throttled?: boolean;
  /** Why a request that looks well formed got nothing. */
  refusal?: string;
}

export interface Exchange {
  world: World;
  request: IncomingMessage;
  response: ServerResponse;
  url: URL;
  body: Buffer;
  record: RequestRecord;
}

/** A request that no correct client sends. It is refused and listed in `violations`. */
export class Breach extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export async function openExchange(
  world: World,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<Exchange> {
  const url = new URL(`https://${request.headers.host}${request.url}`);
  const body = await buffer(request);
  const record: RequestRecord = {
    kind: 'other',
    host: url.hostname,
    path: url.pathname,
    status: 0,
    isOpen: true,
    hasCookies: carriesAccount(request),
    // Node's fetch sends Sec-Fetch-Mode too, but only browsers send this one.
    fromBrowser: 'sec-fetch-site' in request.headers,
  };
  world.requests.push(record);
  response.once('close', () => {
    record.isOpen = false;
  });
  return { world, request, response, url, body, record };
}

export const header = ({ request }: Exchange, name: string): string => String(request.headers[name] ?? '');

export function readJson<Shape>({ body }: Exchange, schema: z.ZodType<Shape>): Shape {
  try {
    return schema.parse(JSON.parse(body.toString()));
  } catch (error) {
    throw new Breach(400, `malformed body: ${error}`);
  }
}

export function begin({ response, record }: Exchange, status: number, headers: OutgoingHttpHeaders): void {
  record.status = status;
  response.writeHead(status, headers);
}

export function send(exchange: Exchange, status: number, body: string | Buffer = '', headers = {}): void {
  begin(exchange, status, { 'content-length': Buffer.byteLength(body), ...headers });
  exchange.response.end(body);
}

export const sendJson = (exchange: Exchange, value: unknown, status = 200): void =>
  send(exchange, status, JSON.stringify(value), { 'content-type': 'application/json; charset=UTF-8' });

export const sendScript = (exchange: Exchange, source: string): void =>
  send(exchange, 200, source, { 'content-type': 'text/javascript' });

const API_ERRORS: Record<number, [status: string, message: string]> = {
  400: ['INVALID_ARGUMENT', 'Request contains an invalid argument.'],
  401: ['UNAUTHENTICATED', 'Request had invalid authentication credentials.'],
  403: ['PERMISSION_DENIED', 'The caller does not have permission'],
  404: ['NOT_FOUND', 'Requested entity was not found.'],
};

export function sendApiError(exchange: Exchange, code: number): void {
  const [status, message] = API_ERRORS[code] ?? ['INTERNAL', 'Internal error encountered.'];
  sendJson(exchange, { error: { code, message, errors: [{ message, domain: 'global' }], status } }, code);
}

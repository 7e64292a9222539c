import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const SAPISID = 'StandInSapisid00/StandInSapisid00';
const USER_SESSION_ID = '100000000000000000001';

/** Which of the browser's accounts the pages use. Any other has no rights and no Mixes of its own. */
export interface Account {
  index: number;
  brandId?: string;
}

export const dataSyncIdOf = ({ brandId }: Account): string =>
  brandId ? `${brandId}||${USER_SESSION_ID}` : `${USER_SESSION_ID}||`;

export const namesAccount = ({ headers }: IncomingMessage, { index, brandId }: Account): boolean =>
  Number(headers['x-goog-authuser'] ?? 0) === index && headers['x-goog-pageid'] === brandId;

/** The one account. It is an adult, a member, a Premium subscriber, and invited to everything private. */
export const ACCOUNT_COOKIES = Object.entries({
  SID: 'stand-in-sid',
  SAPISID,
  '__Secure-3PAPISID': SAPISID,
  '__Secure-3PSID': 'stand-in-3psid',
  LOGIN_INFO: 'stand-in-login',
}).map(([name, value]) => ({ name, value, domain: '.youtube.com', path: '/', secure: true }));

export function cookie(request: IncomingMessage, name: string): string | undefined {
  const pairs = (request.headers.cookie ?? '').split(/;\s*/);
  return pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
}

export const carriesAccount = (request: IncomingMessage): boolean =>
  'authorization' in request.headers || ACCOUNT_COOKIES.some(({ name }) => cookie(request, name) !== undefined);

/** SAPISID alone is not a session: it only signs requests. */
export const hasSession = (request: IncomingMessage): boolean =>
  ACCOUNT_COOKIES.some(({ name, value }) => /^(__Secure-3P)?SID$/.test(name) && cookie(request, name) === value);

export function hasValidHash(request: IncomingMessage): boolean {
  const { authorization = '', origin, 'x-origin': statedOrigin } = request.headers;
  const [, time, hash, withUser] = /SAPISIDHASH (\d+)_([0-9a-f]{40})(_u)?/.exec(authorization) ?? [];
  const signed = [...(withUser ? [USER_SESSION_ID] : []), time, cookie(request, 'SAPISID'), statedOrigin ?? origin];
  const fresh = Math.abs(Date.now() / 1000 - Number(time)) < 3600;
  return fresh && hash === createHash('sha1').update(signed.join(' ')).digest('hex');
}

import { createHash } from 'node:crypto';
import type { PageIdentity } from '../../../shared/protocol/questions';

/** The headers that sign a request, and say which of the browser's accounts and channels is meant. */
export function accountHeaders(cookie: string, origin: string, identity?: PageIdentity): Record<string, string> {
  const secret = cookieValue(cookie, 'SAPISID') ?? cookieValue(cookie, '__Secure-3PAPISID');
  const time = Math.floor(Date.now() / 1000);
  const hash = createHash('sha1').update(`${time} ${secret} ${origin}`).digest('hex');
  const [brandId, userId] = identity?.dataSyncId.split('||') ?? [];
  return {
    cookie,
    authorization: `SAPISIDHASH ${time}_${hash}`,
    'x-origin': origin,
    'x-goog-authuser': String(identity?.accountIndex ?? 0),
    ...(brandId && userId ? { 'x-goog-pageid': brandId } : {}),
  };
}

function cookieValue(cookie: string, name: string): string | undefined {
  const pair = cookie.split(/;\s*/).find((each) => each.startsWith(`${name}=`));
  return pair?.slice(name.length + 1);
}

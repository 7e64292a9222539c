import { messageOf } from '../../../shared/errors';
import { Blocked } from '../blocked';
import { errnoOf } from '../disk-errors';
import type { ProxyChoice } from './proxy';

/** fetch says only "fetch failed"; the reason is at the end of its causes. */
function rootCause(error: unknown): unknown {
  if (error instanceof AggregateError) return rootCause(error.errors[0]);
  return error instanceof Error && error.cause ? rootCause(error.cause) : error;
}

export function networkCause(error: unknown): string {
  return error instanceof Blocked ? (error.detail ?? error.message) : messageOf(rootCause(error)) || messageOf(error);
}

export function isCertificateFailure(error: unknown): boolean {
  return /CERT|UNABLE_TO_VERIFY|INVALID_CA/.test(errnoOf(rootCause(error)));
}

/** Says whether the certificate, the proxy or the connection is at fault. */
export function explainNetworkError(error: unknown, { url, origin, hasScript }: ProxyChoice): Blocked {
  const cause = networkCause(error);
  if (isCertificateFailure(error)) return new Blocked('network.certificate', cause);
  // Behind a proxy, the only address that we resolve or connect to is its own.
  const isUnreachable = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|UND_ERR_CONNECT_TIMEOUT)$/;
  if (url && (isUnreachable.test(errnoOf(rootCause(error))) || /proxy|socks|authentication/i.test(cause)))
    return new Blocked('network.proxy', `It is the one in ${origin}: ${cause}`);
  const script = hasScript
    ? '. The system has a proxy script, which Tunekeep does not run: fill in its proxy setting'
    : '';
  return new Blocked('network.offline', cause + script);
}

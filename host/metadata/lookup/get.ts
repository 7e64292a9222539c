import { VERSION } from '../../../shared/identity';
import { type Loaded, loadOnce } from '../../system/http/load';

/** A request that names Tunekeep, as LRCLIB demands, and follows no redirect. */
export function get(url: string, maxBytes: number): (signal: AbortSignal) => Promise<Loaded> {
  const headers = { 'user-agent': `Tunekeep/${VERSION}` };
  return (signal) => loadOnce(url, { headers, redirect: 'manual' }, maxBytes, signal);
}

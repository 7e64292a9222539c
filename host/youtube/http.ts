import { TunekeepError } from '../../shared/errors';
import { type Loaded, loadWithRetries } from '../system/http/load';

export const ORIGIN = 'https://www.youtube.com';
export const MUSIC_ORIGIN = 'https://music.youtube.com';
export const DESKTOP_AGENT =
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/150.0.0.0 Safari/537.36';
/** Says that the consent question was answered, without which pages and Mixes are refused in Europe. */
export const CONSENT = 'SOCS=CAI';

interface Request {
  method?: 'POST';
  headers?: Record<string, string>;
  body?: string;
}

/** Asks one of YouTube's hosts as a browser would. */
export async function load(url: string, request: Request, signal?: AbortSignal): Promise<Loaded> {
  const headers: Record<string, string> = { 'user-agent': DESKTOP_AGENT, ...request.headers };
  if (new URL(url).hostname.endsWith('.youtube.com') && !/\bSOCS=/.test(headers.cookie ?? ''))
    headers.cookie = [headers.cookie, CONSENT].filter(Boolean).join('; ');
  const loaded = await loadWithRetries(url, { ...request, headers }, signal);
  if (loaded.status === 429) throw new TunekeepError('youtube.rate-limited');
  return loaded;
}

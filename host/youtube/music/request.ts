import { type Loaded, loadOnce } from '../../system/http/load';
import { DESKTOP_AGENT, MUSIC_ORIGIN } from '../http';

const CLIENT = { clientName: 'WEB_REMIX', clientVersion: '1.20260121.03.00', hl: 'en' };
const CLIENT_ID = '67';
const MAX_BYTES = 4_000_000;

/** One anonymous request to YouTube Music. A refusal comes back as its status, and is not tried again. */
export function askMusic(endpoint: 'search' | 'browse', fields: object, signal: AbortSignal): Promise<Loaded> {
  const headers = {
    'content-type': 'application/json',
    'user-agent': DESKTOP_AGENT,
    'x-youtube-client-name': CLIENT_ID,
    'x-youtube-client-version': CLIENT.clientVersion,
    origin: MUSIC_ORIGIN,
  };
  const body = JSON.stringify({ context: { client: CLIENT }, ...fields });
  const url = `${MUSIC_ORIGIN}/youtubei/v1/${endpoint}?prettyPrint=false`;
  return loadOnce(url, { method: 'POST', headers, body, redirect: 'manual' }, MAX_BYTES, signal);
}

import { type Loaded, loadOnce } from '../../system/http/load';
import { unlessAborted } from '../../system/tasks';
import { CONSENT, DESKTOP_AGENT, MUSIC_ORIGIN } from '../http';
import { clientNamed } from '../innertube/clients';
import { versionOf, visitorData } from '../innertube/session';

const MAX_BYTES = 4_000_000;

/** One anonymous request to YouTube Music. A refusal comes back as its status, and is not tried again. */
export async function askMusic(endpoint: 'search' | 'browse', fields: object, signal: AbortSignal): Promise<Loaded> {
  const client = {
    clientName: 'WEB_REMIX',
    clientVersion: await unlessAborted(versionOf('WEB_REMIX'), signal),
    hl: 'en',
  };
  const visitor = await unlessAborted(visitorData(), signal);
  const headers = {
    'content-type': 'application/json',
    'user-agent': DESKTOP_AGENT,
    'x-youtube-client-name': String(clientNamed('WEB_REMIX').id),
    'x-youtube-client-version': client.clientVersion,
    origin: MUSIC_ORIGIN,
    cookie: CONSENT,
    ...(visitor && { 'x-goog-visitor-id': visitor }),
  };
  const body = JSON.stringify({ context: { client }, ...fields });
  const url = `${MUSIC_ORIGIN}/youtubei/v1/${endpoint}?prettyPrint=false`;
  return loadOnce(url, { method: 'POST', headers, body, redirect: 'manual' }, MAX_BYTES, signal);
}

import { Constants, type Context, Log, Session } from 'youtubei.js';
import { TunekeepError } from '../../shared/errors';
import type { PageIdentity } from '../../shared/protocol/questions';
import { unlessAborted } from '../system/tasks';
import { load } from './http';

// Its info and debug levels print to stdout.
Log.setLevel(Log.Level.NONE);

const DESKTOP_AGENT =
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/150.0.0.0 Safari/537.36';
const SESSION_MS = 6 * 3_600_000;

interface Client {
  id: number;
  /** youtubei.js's name for it. */
  preset?: string;
  userAgent?: string;
  context?: Partial<Context['client']>;
}

export const CLIENTS = {
  VISIONOS: { id: 101, preset: 'VISIONOS', userAgent: Constants.CLIENTS.VISIONOS.USER_AGENT },
  WEB: { id: 1 },
  WEB_REMIX: { id: 67, preset: 'YTMUSIC' },
  WEB_CREATOR: { id: 62, preset: 'WEB_CREATOR' },
  WEB_EMBEDDED: { id: 56, preset: 'WEB_EMBEDDED' },
  MWEB: {
    id: 2,
    preset: 'MWEB',
    userAgent:
      'Mozilla/5.0 (iPad; CPU OS 16_7_10 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/16.6 Mobile/15E148 Safari/604.1',
  },
  // The library's own TV identity is told to reload the page.
  SAMSUNG_TV: {
    id: 7,
    userAgent:
      'Mozilla/5.0 (SMART-TV; Linux; Tizen 2.4.0) AppleWebKit/538.1 (KHTML, like Gecko) Version/2.4.0 TV Safari/538.1',
    context: {
      clientName: 'TVHTML5',
      clientVersion: '5.20260707',
      deviceMake: 'Samsung',
      deviceModel: 'UKS9800',
      osName: 'Tizen',
      osVersion: '2.4.0',
      platform: 'TV',
      browserName: undefined,
      browserVersion: undefined,
    },
  },
} satisfies Record<string, Client>;
export type ClientName = keyof typeof CLIENTS;

/** Who is asking. */
export interface Caller {
  client: ClientName;
  signal: AbortSignal;
  /** A token is only good for the visitor whose page minted it. */
  identity?: PageIdentity;
  cookie?: string;
}

export interface Answered {
  status: number;
  data: unknown;
  clientVersion: string;
}

let base: { session: Promise<Session>; until: number } | undefined;

export function userAgentOf({ client, identity }: Omit<Caller, 'signal'>): string {
  return (CLIENTS[client] as Client).userAgent ?? identity?.userAgent ?? DESKTOP_AGENT;
}

/** One InnerTube request. The raw JSON comes back, because the library's parser drops ads and hides reasons. */
export async function callInnertube(endpoint: string, body: object, caller: Caller): Promise<Answered> {
  const { identity, cookie, signal } = caller;
  const client: Client = CLIENTS[caller.client];
  const { context, api_key, api_version } = await unlessAborted(baseSession(), signal);
  const own = structuredClone(context);
  Object.assign(own.client, client.context, { userAgent: userAgentOf(caller) });
  if (identity?.visitorData) own.client.visitorData = identity.visitorData;

  const answered: Answered = { status: 0, data: undefined, clientVersion: '' };
  const fetcher: typeof fetch = async (request, init) => {
    const headers = new Headers(init?.headers);
    // Says that the consent question was answered, without which Mixes are refused in Europe.
    if (!cookie && 'playlistId' in body) headers.set('cookie', 'SOCS=CAI');
    const post = { method: 'POST' as const, headers: Object.fromEntries(headers), body: String(init?.body) };
    const { status, body: bytes } = await load((request as Request).url, post, signal);
    Object.assign(answered, { status, clientVersion: headers.get('x-youtube-client-version') ?? '' });
    return new Response(status === 200 ? bytes : '{}');
  };
  const accountIndex = identity?.accountIndex ?? 0;
  const session = new Session(own, api_key, api_version, accountIndex, undefined, undefined, cookie, fetcher);
  try {
    const { data } = await session.actions.execute(endpoint, { ...body, client: client.preset, skip_auth_check: true });
    return { ...answered, data };
  } catch (error) {
    if (error instanceof SyntaxError) throw new TunekeepError('youtube.changed', `${endpoint} did not answer in JSON`);
    throw error;
  }
}

/** Fetched once, for a visitor id that YouTube issued: a made-up one invites the bot check. */
function baseSession(): Promise<Session> {
  if (!base || base.until < Date.now()) {
    const current = { until: Date.now() + SESSION_MS } as NonNullable<typeof base>;
    current.session = Session.create({
      lang: 'en',
      user_agent: DESKTOP_AGENT,
      retrieve_player: false,
      retrieve_innertube_config: false,
      enable_session_cache: false,
      fetch: async (url, init) => {
        try {
          const { status, body } = await load(String(url), { headers: Object.fromEntries(new Headers(init?.headers)) });
          return new Response(body, { status });
        } catch (error) {
          // The library goes on with a made-up visitor; the next request asks for a real one again.
          current.until = 0;
          throw error;
        }
      },
    });
    base = current;
  }
  return base.session;
}

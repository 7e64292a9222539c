import { TunekeepError } from '../../../shared/errors';
import type { PageIdentity } from '../../../shared/protocol/questions';
import { unlessAborted } from '../../system/tasks';
import { load } from '../http';
import { jsonIn } from '../json';
import { accountHeaders } from './account';
import { type ClientName, clientNamed, originOf, userAgentOf } from './clients';
import { versionOf, visitorData } from './session';

/** Who is asking. */
export interface Caller {
  client: ClientName;
  signal: AbortSignal;
  /** A token is only good for the visitor whose page minted it. */
  identity?: PageIdentity;
  cookie?: string;
  /** What the embedded player's page says of itself. */
  embed?: { site: string; version?: string; visitorData?: string };
}

export interface Answered {
  status: number;
  data: unknown;
  clientVersion: string;
}

/** One request to YouTube's own API. */
export async function callInnertube(endpoint: string, body: object, caller: Caller): Promise<Answered> {
  const { client, identity, cookie, embed, signal } = caller;
  const { id, name, device } = clientNamed(client);
  const origin = originOf(client);
  const userAgent = userAgentOf(client, identity?.userAgent);
  const clientVersion = embed?.version ?? (await unlessAborted(versionOf(client), signal));
  const visitor = identity?.visitorData || embed?.visitorData || (await unlessAborted(visitorData(), signal));
  const context = {
    // Refusals are recognised by their English wording.
    client: { hl: 'en', clientName: name, clientVersion, userAgent, visitorData: visitor || undefined, ...device },
    thirdParty: embed && { embedUrl: embed.site },
  };
  const headers = {
    'content-type': 'application/json',
    'user-agent': userAgent,
    'x-youtube-client-name': String(id),
    'x-youtube-client-version': clientVersion,
    origin,
    ...(visitor ? { 'x-goog-visitor-id': visitor } : {}),
    ...(cookie ? accountHeaders(cookie, origin, identity) : {}),
  };
  const request = { method: 'POST' as const, headers, body: JSON.stringify({ context, ...body }) };
  const { status, body: answer } = await load(`${origin}/youtubei/v1${endpoint}?prettyPrint=false`, request, signal);
  // A refusal's body says why, if it is JSON.
  const data = jsonIn(answer.toString()) ?? (status === 200 ? undefined : {});
  if (data === undefined) throw new TunekeepError('youtube.changed', `${endpoint} did not answer in JSON`);
  return { status, data, clientVersion };
}

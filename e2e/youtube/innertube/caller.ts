import { z } from 'zod';
import { Breach, type Exchange, header, readJson } from '../net/exchange';
import { hasSession, hasValidHash, namesAccount } from './account';
import { CLIENT_NAMES, CLIENTS, type ClientName } from './clients';

export interface Caller {
  name: ClientName;
  version: string;
  visitorData: string;
  signedIn: boolean;
  /** The only TVHTML5 identity that is still served. */
  samsung?: boolean;
}

const optional = z.string().nullish();
const envelope = z.object({
  context: z.object({
    client: z.object({
      clientName: z.string(),
      clientVersion: z.string(),
      visitorData: optional,
      userAgent: optional,
      deviceMake: optional,
      deviceModel: optional,
      osName: optional,
    }),
  }),
});

const withoutSuffix = (userAgent: string): string => userAgent.replace(',gzip(gfe)', '');

/** Who is calling InnerTube. Refuses a request whose headers and body tell different stories. */
export function identify(exchange: Exchange): Caller {
  const { client } = readJson(exchange, envelope).context;
  const name = CLIENT_NAMES.find((each) => each === client.clientName.toUpperCase());
  if (!name) throw new Breach(400, `unknown client ${client.clientName}`);
  exchange.record.client = name;
  exchange.record.clientVersion = client.clientVersion;
  const demand = (holds: boolean, what: string): void => {
    if (!holds) throw new Breach(400, `${what} does not fit client ${name}`);
  };

  const rules = CLIENTS[name];
  const userAgent = header(exchange, 'user-agent');
  const visitor = header(exchange, 'x-goog-visitor-id');
  const tizen = name === 'TVHTML5' && client.osName === 'Tizen';
  // Dead clients get their own refusal, whatever the user agent.
  const alive = rules.token !== 'impossible' && (name !== 'TVHTML5' || tizen);
  demand(header(exchange, 'content-type').startsWith('application/json'), 'the content type');
  demand(rules.ids.includes(Number(header(exchange, 'x-youtube-client-name'))), 'X-Youtube-Client-Name');
  demand(header(exchange, 'x-youtube-client-version') === client.clientVersion, 'X-Youtube-Client-Version');
  demand(rules.version.test(client.clientVersion), `version ${client.clientVersion}`);
  demand(rules.userAgent.test(userAgent) && (!tizen || userAgent.includes('Tizen')), 'the user agent');
  demand(!alive || withoutSuffix(client.userAgent || userAgent) === withoutSuffix(userAgent), 'the stated user agent');
  demand(!client.visitorData || !visitor || client.visitorData === visitor, 'X-Goog-Visitor-Id');
  demand(name !== 'VISIONOS' || !exchange.record.hasCookies, 'an account');

  const authorised = 'authorization' in exchange.request.headers;
  if (authorised && !hasValidHash(exchange.request)) throw new Breach(401, 'wrong SAPISIDHASH');
  return {
    name,
    version: client.clientVersion,
    visitorData: client.visitorData || visitor,
    signedIn:
      authorised && hasSession(exchange.request) && namesAccount(exchange.request, exchange.world.profile.account),
    samsung: tizen && client.deviceMake === 'Samsung' && !!client.deviceModel && client.clientVersion.startsWith('5.'),
  };
}

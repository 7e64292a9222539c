import path from 'node:path';
import { z } from 'zod';
import { hasCode } from '../../../shared/errors';
import { appFolders } from '../../system/folders';
import { StoredFile } from '../../system/stored-file';
import { load, ORIGIN } from '../http';
import { dig, jsonIn, pageSetting, textOf } from '../json';
import { type ClientName, clientNamed, userAgentOf } from './clients';

const FRESH_MS = 6 * 3_600_000;
const WEB_VERSION = /^[12]\.\d{8}\.\d\d\.\d\d$/;
/** Used only when YouTube does not state its own. */
const LAST_KNOWN_VERSION = '2.20261124.01.00';

const Session = z.object({
  version: z.literal(1),
  since: z.number(),
  /** A visitor id that YouTube issued: a made-up one invites the bot check. */
  visitorData: z.string(),
  clientVersions: z.record(z.string(), z.string()),
});
type Session = z.infer<typeof Session>;

const stored = (): StoredFile<Session> => new StoredFile(path.join(appFolders().cache, 'session.json'), Session);
const isFresh = ({ since }: Session): boolean => Math.abs(Date.now() - since) < FRESH_MS;
const pageVersions = new Map<ClientName, Promise<string | undefined>>();
let session: Session | undefined;
let starting: Promise<Session> | undefined;

export async function visitorData(): Promise<string> {
  return (await currentSession()).visitorData;
}

/** A visitor that has met a bot check is not used again. */
export function forgetVisitor(): void {
  if (session) session.since = 0;
}

export async function versionOf(client: ClientName): Promise<string> {
  const { version, homePage } = clientNamed(client);
  if (version) return version;
  const current = await currentSession();
  const { clientVersions } = current;
  if (homePage && !clientVersions[client]) {
    const reading = pageVersions.get(client) ?? readVersion(client, homePage);
    pageVersions.set(client, reading);
    const stated = await reading;
    if (stated) {
      clientVersions[client] = stated;
      stored().writeIfPossible(current);
    }
  }
  // All web clients number their versions by the date of their release.
  const web = clientVersions.WEB ?? LAST_KNOWN_VERSION;
  return clientVersions[client] ?? (client === 'WEB_REMIX' || client === 'WEB_CREATOR' ? `1${web.slice(1)}` : web);
}

async function currentSession(): Promise<Session> {
  session ??= stored().readIfSound();
  if (session && isFresh(session)) return session;
  starting ??= startSession().finally(() => {
    starting = undefined;
  });
  session = await starting;
  return session;
}

async function startSession(): Promise<Session> {
  const { body } = await load(`${ORIGIN}/sw.js_data`, {}).catch((error) =>
    hasCode(error, 'youtube.rate-limited') ? { body: '' } : Promise.reject(error),
  );
  const device = dig(jsonIn(body.toString().replace(/^\)\]\}'/, '')), 0, 2, 0, 0);
  const [visitor, web] = [textOf(dig(device, 13)), textOf(dig(device, 16))];
  const started: Session = {
    version: 1,
    // Without a visitor, the next request asks again.
    since: visitor ? Date.now() : 0,
    visitorData: visitor,
    clientVersions: WEB_VERSION.test(web) ? { WEB: web } : {},
  };
  pageVersions.clear();
  stored().writeIfPossible(started);
  return started;
}

async function readVersion(client: ClientName, homePage: string): Promise<string | undefined> {
  const page = await load(homePage, { headers: { 'user-agent': userAgentOf(client) } }).catch(() => undefined);
  return WEB_VERSION.exec(pageSetting(page?.body.toString() ?? '', 'INNERTUBE_CLIENT_VERSION') ?? '')?.[0];
}

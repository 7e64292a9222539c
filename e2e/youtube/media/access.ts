import type { Verdict } from '../attestation/tokens';
import { dataSyncIdOf } from '../innertube/account';
import { CLIENTS } from '../innertube/clients';
import { Breach, type Exchange, header, send } from '../net/exchange';
import { solveN } from '../player/players';
import type { World } from '../world';
import { FIRST_HOST, type Grant, SPARE_HOST, signatureOf } from './grant';

/** This much is served without an accepted token. */
export const WALL_BYTES = 1024 * 1024;

export function forbid(exchange: Exchange, why: string): void {
  exchange.record.refusal = why;
  send(exchange, 403);
}

/** The grant behind a media address. Answers 403 and returns nothing if the address is no good. */
export function admit(exchange: Exchange): Grant | undefined {
  const { world, url, record, response } = exchange;
  if (world.profile.deadMediaHost && url.hostname === FIRST_HOST) return void response.destroy();
  if (url.hostname === SPARE_HOST && url.searchParams.get('fallback_count') !== '1')
    throw new Breach(400, 'the spare host was asked without fallback_count');
  allowOrigin(exchange);
  if (record.hasCookies) throw new Breach(400, 'account credentials sent to a media server');
  const grant = world.grants.get(url.searchParams.get('id') ?? '');
  record.client = grant?.caller.name;
  record.videoId = grant?.video.id;
  record.deciphered = { n: url.searchParams.get('n'), signature: url.searchParams.get('sig') };
  const why = grant ? objection(exchange, grant) : 'unknown address';
  if (!why) return grant;
  forbid(exchange, why);
  return undefined;
}

function allowOrigin(exchange: Exchange): void {
  const origin = header(exchange, 'origin');
  if (!origin) return;
  exchange.response.setHeader('access-control-allow-origin', origin);
  exchange.response.setHeader('access-control-allow-credentials', 'true');
  exchange.response.setHeader('timing-allow-origin', origin);
}

/** Whether it is a page's player that asks, for the stream of its own page. */
export const isPagesOwn = ({ record }: Exchange, grant: Grant): boolean => Boolean(grant.forPage && record.fromBrowser);

function objection(exchange: Exchange, grant: Grant): string | undefined {
  const { url } = exchange;
  const { profile } = exchange.world;
  const query = url.searchParams;
  if (query.get('sig') !== signatureOf(grant, query)) return 'wrong signature';
  if (grant.player && query.get('n') !== solveN(grant.player, grant.n)) return 'wrong n';
  if (Date.now() >= grant.expiresAt) return 'expired address';
  if (grant.revoked) return 'revoked address';
  // What is held against a client does not stop a page in its browser.
  if (isPagesOwn(exchange, grant)) return profile.pagePlays ? undefined : 'page refused';
  const behaviour = profile.clients[grant.caller.name] ?? 'ok';
  if (behaviour === 'media-403' || (grant.caller.name === 'ANDROID_VR' && !profile.androidVr)) return 'client refused';
  const limited = profile.captcha || !['ok', 'bot-check-once'].includes(behaviour);
  return grant.forPage && (limited || !profile.pageStream) ? 'page stream refused' : undefined;
}

export function judgeToken({ profile, tokens }: World, grant: Grant, token: Buffer): Verdict {
  const { name, signedIn, visitorData } = grant.caller;
  // Asking for no ads puts the TV client behind the wall.
  const need = name === 'TVHTML5' && grant.skipAds ? 'needed' : CLIENTS[name].token;
  if (need === 'none' || (name === 'ANDROID_VR' && profile.androidVr)) return 'accepted';
  if (need === 'impossible') return 'untrusted';
  const session = signedIn ? dataSyncIdOf(profile.account) : visitorData;
  return tokens.judge(token, profile.binding === 'video' ? grant.video.id : session, profile.minter);
}

import { createHmac, randomBytes } from 'node:crypto';
import type { Video } from '../catalogue/video';
import { type Format, formatsOf } from '../files/formats';
import { randomId } from '../ids';
import type { Playback } from '../innertube/player-response';
import { newN } from '../player/players';
import type { Profile } from '../profile';
import type { World } from '../world';

export const URL_LIFE_SECONDS = 21_540;
export const FIRST_HOST = 'rr1---sn-standin.googlevideo.com';
export const SPARE_HOST = 'rr4---sn-spare.googlevideo.com';
/** How an address names its spare host. */
const SPARE = { mn: 'sn-standin,sn-spare', fvip: '4' };

/** What one player response allows. Its addresses find it again through their opaque `id`. */
export interface Grant extends Playback {
  id: string;
  ei: string;
  n: string;
  secret: Buffer;
  ustreamerConfig: string;
  video: Video;
  /** The video as it was, in case it is replaced during the download. */
  snapshot: Video;
  formats: Format[];
  hasAds: boolean;
  sabrTiming: Profile['sabrTiming'];
  adsEndAt: number;
  expiresAt: number;
  revoked?: boolean;
  mustReload?: boolean;
}

export async function issueGrant(world: World, video: Video, playback: Playback, adSeconds: number): Promise<Grant> {
  const snapshot = { ...video };
  const { signedIn, name } = playback.caller;
  const formats = await formatsOf({ ...snapshot, premium: video.premium && signedIn && name === 'WEB_REMIX' });
  const grant = {
    ...playback,
    id: `o-${randomId(44)}`,
    ei: randomId(22),
    n: newN(playback.player),
    secret: randomBytes(32),
    ustreamerConfig: randomBytes(96).toString('base64url'),
    video,
    snapshot,
    formats,
    hasAds: adSeconds > 0,
    sabrTiming: world.profile.sabrTiming,
    adsEndAt: Date.now() + adSeconds * 1000,
    expiresAt: Date.now() + URL_LIFE_SECONDS * 1000,
  };
  world.grants.set(grant.id, grant);
  return grant;
}

export function signatureOf({ secret, player }: Grant, query: URLSearchParams): string {
  if (player?.given?.signature) return player.given.signature[1];
  const signed = (query.get('sparams') ?? '').split(',').map((name) => [name, query.getAll(name)]);
  return `AJfQdSsw${createHmac('sha512', secret).update(JSON.stringify(signed)).digest('base64url')}==`;
}

export function signedUrl(grant: Grant, fields: Record<string, string>): URL {
  const signed = {
    expire: String(Math.floor(grant.expiresAt / 1000)),
    ei: grant.ei,
    ip: '203.0.113.1',
    id: grant.id,
    source: 'youtube',
    requiressl: 'yes',
    ...fields,
  };
  const query = new URLSearchParams({
    ...signed,
    c: grant.caller.name,
    sparams: Object.keys(signed).join(','),
    ...SPARE,
  });
  if (grant.player) query.set('n', grant.n);
  query.set('sig', signatureOf(grant, query));
  return new URL(`https://${FIRST_HOST}/videoplayback?${query}`);
}

/** The same request on another media server, or on a host that no client should follow it to. */
export function redirectTarget(url: URL, away: boolean): string {
  const target = new URL(url);
  const hops = Number(url.searchParams.get('redirect_counter')) + 1;
  target.hostname = away ? 'blog.example' : `rr${hops + 1}---sn-standin.googlevideo.com`;
  target.searchParams.set('redirect_counter', String(hops));
  return target.href;
}

import type { Account } from './innertube/account';
import { CLIENT_NAMES, type ClientName } from './innertube/clients';

export type ClientBehaviour =
  | 'ok'
  | 'bot-check'
  | 'bot-check-once'
  | 'unavailable'
  | 'reload'
  | 'retired'
  | 'unknown-words'
  | 'media-403'
  | 'substituted'
  | 'captcha'
  | 'rate-limit'
  | '429';
export const PLAYER_VARIANTS = [
  'ok',
  'broken',
  'endless-loop',
  'memory-hog',
  'enhanced-except',
  'address-class',
  'shared-array',
  'n-only',
  'misleading',
  'tv-only',
] as const;
export type PlayerVariant = (typeof PLAYER_VARIANTS)[number];

/** How YouTube behaves today, for this address. Each field is explained in docs/development/stand-in.md. */
export interface Profile {
  clients: Partial<Record<ClientName, ClientBehaviour>>;
  androidVr: boolean;
  browse: boolean;
  noUrls: boolean;
  itag18: boolean;
  sabr: boolean;
  pageStream: boolean;
  pagePlays: boolean;
  deadMediaHost: boolean;
  player: PlayerVariant;
  oldPlayers: boolean;
  errorLayout: 'classic' | 'interstitial';
  rateLimitAfter: number;
  captcha: boolean;
  flagged: boolean;
  account: Account;
  sabrTiming: 'milliseconds' | 'time-range';
  longSeconds: number;
  adSeconds: number;
  adLayout: 'placements' | 'slots';
  binding: 'video' | 'session';
  minter: 'ok' | 'other-key' | 'absent' | 'constant' | 'wrong' | 'expired-once';
  generateIt: 'ok' | 'null';
  bytesPerSecond: number;
  layout: 'current' | 'old' | 'newest' | 'no-anchor';
  pageAd: boolean;
}

export const everyClient = (behaviour: ClientBehaviour): Profile['clients'] =>
  Object.fromEntries(CLIENT_NAMES.map((name) => [name, behaviour]));

export function defaultProfile(): Profile {
  return {
    clients: everyClient('ok'),
    androidVr: false,
    browse: true,
    noUrls: false,
    itag18: true,
    sabr: true,
    pageStream: true,
    pagePlays: true,
    deadMediaHost: false,
    player: 'ok',
    oldPlayers: true,
    errorLayout: 'classic',
    rateLimitAfter: Infinity,
    captcha: false,
    flagged: false,
    account: { index: 0 },
    sabrTiming: 'milliseconds',
    longSeconds: 1500,
    adSeconds: 0,
    adLayout: 'placements',
    binding: 'video',
    minter: 'ok',
    generateIt: 'ok',
    bytesPerSecond: Infinity,
    layout: 'current',
    pageAd: false,
  };
}

/** A day on which all that Tunekeep asks as is retired, and one client that it does not know still works. */
export function retiredProfile(): Partial<Profile> {
  return { clients: { ...everyClient('retired'), ANDROID_VR: 'ok' }, androidVr: true };
}

const ROUTE_CLIENTS = {
  visionos: 'VISIONOS',
  'web-remix': 'WEB_REMIX',
  'web-sabr': 'WEB',
  'samsung-tv': 'TVHTML5',
  mweb: 'MWEB',
  embedded: 'WEB_EMBEDDED_PLAYER',
  page: 'WEB',
  itag18: 'WEB',
} as const;

export type Route = keyof typeof ROUTE_CLIENTS;
export const ROUTES = Object.keys(ROUTE_CLIENTS) as Route[];

/** The fields that close every way to the audio but one. */
export function routeProfile(route: Route, current: Profile): Partial<Profile> {
  const page = route === 'page';
  return {
    clients: { ...everyClient(page ? 'ok' : 'unavailable'), VISIONOS: 'bot-check', [ROUTE_CLIENTS[route]]: 'ok' },
    player: page ? 'broken' : 'ok',
    oldPlayers: !page,
    pageStream: page,
    itag18: route === 'itag18',
    sabr: route !== 'itag18',
    // Sitting out the pre-roll is the price of the TV route.
    adSeconds: route === 'samsung-tv' ? current.adSeconds || 2 : current.adSeconds,
  };
}

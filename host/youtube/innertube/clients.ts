import { DESKTOP_AGENT, MUSIC_ORIGIN, ORIGIN } from '../http';

export interface Client {
  id: number;
  name: string;
  /** Absent for the web clients, whose live version is read from YouTube. */
  version?: string;
  /** Where a web client other than WEB states its version. */
  homePage?: string;
  origin?: string;
  userAgent?: string;
  device?: Record<string, string>;
}

const TABLE = {
  VISIONOS: {
    id: 101,
    name: 'VISIONOS',
    version: '1.02',
    userAgent:
      'Mozilla/5.0 (Macintosh; Intel Mac OS X 15_7_3) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/26.0 Safari/605.1.15',
    device: { deviceMake: 'Apple', deviceModel: 'RealityDevice17,1', osName: 'visionOS', osVersion: '26.5.23O471' },
  },
  WEB: { id: 1, name: 'WEB' },
  WEB_REMIX: { id: 67, name: 'WEB_REMIX', origin: MUSIC_ORIGIN, homePage: `${MUSIC_ORIGIN}/` },
  WEB_CREATOR: { id: 62, name: 'WEB_CREATOR' },
  WEB_EMBEDDED: { id: 56, name: 'WEB_EMBEDDED_PLAYER' },
  MWEB: {
    id: 2,
    name: 'MWEB',
    homePage: 'https://m.youtube.com/',
    userAgent:
      'Mozilla/5.0 (iPad; CPU OS 16_7_10 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/16.6 Mobile/15E148 Safari/604.1',
  },
  // Any other TV is told to reload the page.
  SAMSUNG_TV: {
    id: 7,
    name: 'TVHTML5',
    version: '5.20260707',
    userAgent:
      'Mozilla/5.0 (SMART-TV; Linux; Tizen 2.4.0) AppleWebKit/538.1 (KHTML, like Gecko) Version/2.4.0 TV Safari/538.1',
    device: { deviceMake: 'Samsung', deviceModel: 'UKS9800', osName: 'Tizen', osVersion: '2.4.0', platform: 'TV' },
  },
} satisfies Record<string, Client>;

export type ClientName = keyof typeof TABLE;
export const CLIENTS: Record<ClientName, Client> = TABLE;

export function originOf(client: ClientName): string {
  return CLIENTS[client].origin ?? ORIGIN;
}

/** The web clients take on the browser's own user agent, when there is a browser. */
export function userAgentOf(client: ClientName, browserAgent?: string): string {
  return CLIENTS[client].userAgent ?? browserAgent ?? DESKTOP_AGENT;
}

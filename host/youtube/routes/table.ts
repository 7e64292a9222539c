import type { RouteName } from '../../../shared/settings';
import type { ClientName } from '../innertube/clients';

/** One way to the audio. When YouTube breaks a route, its row is what changes. */
export interface Route {
  name: RouteName;
  /** Whose player response is used: a client's, or the one that an open tab already has. */
  client: ClientName | 'page';
  token: 'none' | 'if-possible' | 'required';
  cookies: 'never' | 'allowed' | 'required';
  /** Whether addresses must pass through YouTube's player script. */
  scrambled: boolean;
  /** The player request itself carries a token. */
  playerToken?: boolean;
  /** Takes the audio out of a small video file. */
  muxed?: boolean;
}

export const ROUTES: Route[] = [
  { name: 'visionos', client: 'VISIONOS', token: 'none', cookies: 'never', scrambled: false },
  { name: 'samsung-tv', client: 'SAMSUNG_TV', token: 'none', cookies: 'allowed', scrambled: true },
  { name: 'web-remix', client: 'WEB_REMIX', token: 'required', cookies: 'allowed', scrambled: true },
  { name: 'mweb', client: 'MWEB', token: 'required', cookies: 'allowed', scrambled: true },
  { name: 'embedded', client: 'WEB_EMBEDDED', token: 'if-possible', cookies: 'allowed', scrambled: true },
  { name: 'web-sabr', client: 'WEB', token: 'required', cookies: 'allowed', scrambled: true, playerToken: true },
  { name: 'web-creator', client: 'WEB_CREATOR', token: 'required', cookies: 'required', scrambled: true },
  { name: 'page', client: 'page', token: 'required', cookies: 'allowed', scrambled: false },
  { name: 'itag18', client: 'WEB', token: 'if-possible', cookies: 'allowed', scrambled: true, muxed: true },
];

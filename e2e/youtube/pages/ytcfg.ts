import { stableId } from '../ids';
import { dataSyncIdOf } from '../innertube/account';
import type { Caller } from '../innertube/caller';
import { CLIENTS } from '../innertube/clients';
import { hostFlagsFor } from '../innertube/player';
import { API_KEY } from '../innertube/session';
import { type Exchange, header } from '../net/exchange';
import { playerPath } from '../player/players';
import { realPlayerContext } from './real-player';

const PLAYER_CONTEXTS: Record<string, string> = {
  WEB: 'KEVLAR_WATCH',
  MWEB: 'MWEB_WATCH',
  WEB_REMIX: 'MUSIC_WATCH',
  WEB_EMBEDDED_PLAYER: 'EMBEDDED_PLAYER',
};

export function ytcfgOf(exchange: Exchange, caller: Caller, eventId: string, videoId = ''): object {
  const { profile, players } = exchange.world;
  const { name, version, visitorData, signedIn } = caller;
  const player = players.real ?? players.current(profile.player);
  const embedded = name === 'WEB_EMBEDDED_PLAYER';
  const flags = [
    'html5_enable_sabr=true',
    ...(profile.binding === 'video' ? ['html5_generate_content_po_token=true'] : []),
    ...(profile.minter === 'other-key' || profile.minter === 'constant' ? [] : ['bg_st_hr=true']),
  ];
  const userAgent = `${header(exchange, 'user-agent')},gzip(gfe)`;
  return {
    EVENT_ID: eventId,
    VISITOR_DATA: visitorData,
    LOGGED_IN: signedIn,
    // A guest has one too, and it is not what tokens are bound to.
    DATASYNC_ID: signedIn ? dataSyncIdOf(profile.account) : `V${stableId(visitorData, 8)}||`,
    SESSION_INDEX: signedIn ? String(profile.account.index) : undefined,
    INNERTUBE_API_KEY: API_KEY,
    INNERTUBE_CLIENT_NAME: name,
    INNERTUBE_CLIENT_VERSION: version,
    INNERTUBE_CONTEXT_CLIENT_NAME: CLIENTS[name].ids[0],
    INNERTUBE_CONTEXT_CLIENT_VERSION: version,
    INNERTUBE_CONTEXT: {
      client: {
        hl: 'en',
        gl: 'US',
        visitorData,
        userAgent,
        clientName: name,
        clientVersion: version,
        platform: 'DESKTOP',
      },
      user: { lockedSafetyMode: false },
      request: { useSsl: true },
    },
    PLAYER_JS_URL: playerPath(player),
    STS: player.timestamp,
    WEB_PLAYER_CONTEXT_CONFIGS: {
      [`WEB_PLAYER_CONTEXT_CONFIG_ID_${PLAYER_CONTEXTS[name]}`]: {
        jsUrl: playerPath(player),
        serializedExperimentFlags: flags.join('&'),
        encryptedHostFlags: embedded ? hostFlagsFor(videoId, header(exchange, 'referer')) : undefined,
        ...(players.real && realPlayerContext(player, version, flags)),
      },
    },
  };
}

import { AD } from '../catalogue/video';
import { type Exchange, send, sendJson } from '../net/exchange';
import { type Player, playerPath } from '../player/players';

/** What YouTube's own player needs of a page. Only `npm run check:players` serves it. */

/** Switches that YouTube's watch page had on in June 2026. */
const FLAGS = [
  'html5_enable_drc',
  'html5_enable_drc_toggle_api',
  'html5_enable_sabr_context_from_ump',
  'html5_enable_sabr_format_selection',
  'html5_enable_sabr_from_watch_server',
  'html5_enable_sabr_host_fallback',
  'html5_enable_sabr_vod_streaming_xhr',
  'html5_sabr_enable_server_xtag_selection',
  'html5_sabr_seek_no_shift_tolerance',
  'html5_sabr_skip_client_audio_init_selection',
  'html5_use_ump',
  'sabr_enable_host_fallback',
];

export function realPlayerContext(player: Player, version: string, flags: string[]): object {
  return {
    rootElementId: 'movie_player',
    contextId: 'WEB_PLAYER_CONTEXT_CONFIG_ID_KEVLAR_WATCH',
    jsUrl: playerPath(player),
    eventLabel: 'detailpage',
    playerStyle: 'desktop-polymer',
    hl: 'en_US',
    innertubeApiVersion: 'v1',
    innertubeContextClientVersion: version,
    device: { interfaceName: 'WEB', interfaceVersion: version, platform: 'DESKTOP', os: 'X11' },
    serializedExperimentFlags: [...flags, ...FLAGS.map((flag) => `${flag}=true`)].join('&'),
  };
}

/** A pre-roll with all the fields without which the real player leaves it out. */
export const PRE_ROLL = {
  adPlacements: [
    {
      adPlacementRenderer: {
        config: {
          adPlacementConfig: {
            kind: 'AD_PLACEMENT_KIND_START',
            adTimeOffset: { offsetStartMilliseconds: '0', offsetEndMilliseconds: '-1' },
          },
        },
        renderer: {
          instreamVideoAdRenderer: {
            elementId: 'pre-roll',
            externalVideoId: AD.id,
            playerVars: `autoplay=1&video_id=${AD.id}&length_seconds=${AD.seconds}`,
            pings: {},
            playerOverlay: { instreamAdPlayerOverlayRenderer: { elementId: 'overlay' } },
          },
        },
      },
    },
  ],
};

/** The real player also sends statistics, and asks for scripts that we do not have. */
export function realPlayerExtra(exchange: Exchange): void {
  if (exchange.url.pathname.startsWith('/youtubei/')) sendJson(exchange, {});
  else send(exchange, exchange.url.pathname.startsWith('/s/') ? 404 : 204);
}

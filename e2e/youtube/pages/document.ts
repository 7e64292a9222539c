import { challengeResponse } from '../attestation/endpoints';
import { randomId } from '../ids';
import type { Caller } from '../innertube/caller';
import { type Exchange, send } from '../net/exchange';
import { playerPath } from '../player/players';
import { Html, html } from './html';
import { masthead } from './parts';
import { browserFile, inlineJson, PROTOS_PATH, scoped } from './sources';
import type { View } from './views';
import { ytcfgOf } from './ytcfg';

const policies = (nonce: string): string[] => [
  "script-src 'unsafe-eval' 'self' 'unsafe-inline' https://www.google.com https://www.gstatic.com https://*.youtube.com",
  `base-uri 'self';object-src 'none';script-src 'nonce-${nonce}' 'unsafe-inline' 'strict-dynamic' https: http: 'unsafe-eval'`,
  "require-trusted-types-for 'script'",
];

/** A JavaScript string with its punctuation written as \xNN, the way YouTube embeds the challenge. */
const hexEscaped = (text: string): string =>
  `'${text.replace(/["{}[\]=&]/g, (mark) => `\\x${mark.charCodeAt(0).toString(16)}`).replaceAll('/', '\\/')}'`;

const YTCFG = `var ytcfg={d:function(){return window.yt&&yt.config_||ytcfg.data_||(ytcfg.data_={})},
get:function(k,o){return k in ytcfg.d()?ytcfg.d()[k]:o},
set:function(k,v){if(arguments.length>1)ytcfg.d()[k]=v;else Object.assign(ytcfg.d(),k)}};`;

export function sendDocument(
  exchange: Exchange,
  caller: Caller,
  view: View,
  playing: { ad?: object; content?: object },
): void {
  const { challenges, tokens, players, profile } = exchange.world;
  const nonce = randomId(22);
  const script = (source: string): Html => html`<script nonce="${nonce}">${new Html(source)}</script>`;
  const { eventId, eacrToken } = challenges.newPageLoad();
  const challenge = hexEscaped(JSON.stringify(challengeResponse(challenges.newProgram(eacrToken))));
  const settings = { ad: playing.ad, minter: profile.minter, integrity: tokens.issueKey('page').toString('base64') };
  const embedded = caller.name === 'WEB_EMBEDDED_PLAYER';
  const music = caller.name === 'WEB_REMIX';
  const content = music
    ? html`<ytmusic-app>${masthead('Music')}<div id="page-manager">${view.body}</div></ytmusic-app>`
    : html`<ytd-app>${!embedded && masthead('Video')}<ytd-page-manager id="page-manager">${view.body}</ytd-page-manager></ytd-app>`;

  const page = html`<!doctype html><html lang="en"${music && html` dark`}><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><title>${view.title}</title>
<style>${new Html(browserFile('site.css') + browserFile('views.css'))}</style>
${script(`${YTCFG}\nytcfg.set(${inlineJson(ytcfgOf(exchange, caller, eventId, view.videoId))});`)}
${script('window.yt={config_:ytcfg.data_};window.ytAtN=function(){delete window.ytAtN};')}
<script nonce="${nonce}" src="${playerPath(players.real ?? players.current(profile.player))}"></script>
<script nonce="${nonce}" src="${PROTOS_PATH}"></script>
</head><body>${content}
${playing.content && script(`var ytInitialPlayerResponse = ${inlineJson(playing.content)};`)}
${view.data && script(`var ytInitialData = ${inlineJson(view.data)};`)}
${script(`window.ytAtN({'R': ${challenge},'T': '${eacrToken}',});`)}
${script(scoped(settings, ['mint.js', 'minter.js', ...(players.real ? ['real-player.js'] : ['stream.js', 'player.js']), 'app.js']))}
</body></html>`;
  send(exchange, 200, page.text, {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
    'content-security-policy': policies(nonce),
    ...(embedded ? {} : { 'x-frame-options': 'SAMEORIGIN' }),
  });
}

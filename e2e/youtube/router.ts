import type { IncomingMessage, ServerResponse } from 'node:http';
import { attGet, create, generateIt, INTERPRETER_PATH, interpreter } from './attestation/endpoints';
import { next } from './innertube/next';
import { player } from './innertube/player';
import { config, serviceWorkerData, visitorId } from './innertube/session';
import { browse } from './lists/browse';
import { resolveUrl } from './lists/resolve';
import { plainMedia } from './media/plain';
import { sabr } from './media/sabr';
import { thumbnail } from './media/thumbnail';
import {
  Breach,
  type Exchange,
  openExchange,
  type RequestRecord,
  send,
  sendApiError,
  sendScript,
} from './net/exchange';
import { isBrowserBackground, isServed } from './net/hosts';
import { blog } from './pages/blog';
import { clip, PAGE_PATHS, page, toWww } from './pages/page';
import { realPlayerExtra } from './pages/real-player';
import { PROTOS_PATH, protosSource } from './pages/sources';
import { iframeApi, playerScript } from './player/endpoints';
import type { World } from './world';

type Handler = (exchange: Exchange) => void | Promise<void>;
type Rule = [method: string, host: RegExp, path: RegExp, kind: RequestRecord['kind'], handler: Handler];

const SITE = /^(www|m|music)\.youtube\.com$/;
const API = /^((www|m|music)\.youtube\.com|youtubei\.googleapis\.com)$/;
const MEDIA = /\.googlevideo\.com$/;
const RELEASES = /^(github\.com|release-assets\.githubusercontent\.com|releases\.example)$/;
const api = (name: string): RegExp => new RegExp(`^/youtubei/v1/${name}$`);
const notFound: Handler = (exchange) => send(exchange, 404);

const RULES: Rule[] = [
  ['GET', /./, /^\/favicon\.ico$/, 'other', notFound],
  ['GET', SITE, PAGE_PATHS, 'page', page],
  ['GET', /^(youtube\.com|youtu\.be)$/, /./, 'page', toWww],
  ['GET', SITE, /^\/s\/clip\/[\w-]{11}$/, 'other', clip],
  ['GET', SITE, new RegExp(`^${PROTOS_PATH}$`), 'other', (each) => sendScript(each, protosSource())],
  ['GET', SITE, /^\/sw\.js_data$/, 'session', serviceWorkerData],
  ['GET', SITE, /^\/iframe_api$/, 'session', iframeApi],
  ['GET', SITE, /^\/s\/player\/\w{8}\/[\w.-]+\/[\w/-]+\.js$/, 'player-script', playerScript],
  ['POST', API, api('config'), 'session', config],
  ['POST', API, api('visitor_id'), 'session', visitorId],
  ['POST', API, api('player'), 'player', player],
  ['POST', API, api('next'), 'next', next],
  ['POST', API, api('browse'), 'browse', (each) => each.world.services.music.browse(each, browse)],
  ['POST', API, api('navigation/resolve_url'), 'resolve', resolveUrl],
  ['POST', API, api('att/get'), 'botguard', attGet],
  ['POST', SITE, /^\/api\/jnn\/v1\/GenerateIT$/, 'botguard', generateIt],
  ['POST', SITE, /^\/api\/jnn\/v1\/Create$/, 'botguard', create],
  ['GET', /^www\.google\.com$/, new RegExp(`^${INTERPRETER_PATH}$`), 'botguard', interpreter],
  ['GET', MEDIA, /^\/videoplayback$/, 'media', plainMedia],
  ['POST', MEDIA, /^\/videoplayback$/, 'sabr', sabr],
  ['GET', /^i\.ytimg\.com$/, /^\/vi(_webp)?\/[\w-]+\/\w+\.(jpg|webp)$/, 'thumbnail', thumbnail],
  ['POST', /^music\.youtube\.com$/, api('search'), 'other', (each) => each.world.services.music.search(each)],
  ['GET', /^(lh3|yt3)\.googleusercontent\.com$/, /./, 'other', (each) => each.world.services.art.serve(each)],
  ['GET', /^lrclib\.net$/, /^\/api\/(get|search)$/, 'other', (each) => each.world.services.lrclib.serve(each)],
  [
    'GET',
    /^sponsor\.ajay\.app$/,
    /^\/api\/skipSegments/,
    'other',
    (each) => each.world.services.sponsorBlock.serve(each),
  ],
  ['GET', RELEASES, /\/releases\//, 'other', (each) => each.world.services.releases.serve(each)],
  ['GET', /^blog\.example$/, /^\/$/, 'page', blog],
];

export async function route(world: World, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const exchange = await openExchange(world, request, response).catch(() => undefined);
  if (!exchange) return; // The caller hung up while sending.
  const { hostname, pathname } = exchange.url;
  const method = request.method === 'HEAD' ? 'GET' : request.method;
  const rule = RULES.find(([verb, host, path]) => verb === method && host.test(hostname) && path.test(pathname));
  if (!rule && isBrowserBackground(hostname) && !pathname.startsWith('/js/')) {
    // What a browser does by itself would only be noise in a test.
    world.requests.splice(world.requests.indexOf(exchange.record), 1);
    return send(exchange, 403);
  }
  if (!rule && world.players.real && exchange.record.fromBrowser) return realPlayerExtra(exchange);
  try {
    if (!isServed(hostname)) throw new Breach(403, 'unknown host');
    if (!rule) throw new Breach(404, 'unknown path');
    exchange.record.kind = rule[3];
    await rule[4](exchange);
  } catch (error) {
    const breach = error instanceof Breach ? error : new Breach(500, `the stand-in failed: ${error}`);
    world.violations.push(`${request.method} ${hostname}${pathname}: ${breach.message}`);
    if (response.headersSent) response.destroy();
    else sendApiError(exchange, breach.status);
  }
}

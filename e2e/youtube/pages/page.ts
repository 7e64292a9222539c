import { readFile } from 'node:fs/promises';
import { AD } from '../catalogue/video';
import { pictureFile } from '../files/encodings';
import { hasSession } from '../innertube/account';
import type { Caller } from '../innertube/caller';
import { SITE_VERSIONS } from '../innertube/clients';
import { profileRefusal } from '../innertube/player';
import { playerResponse } from '../innertube/player-response';
import { visitorOf } from '../innertube/session';
import { type Exchange, send, sendJson } from '../net/exchange';
import { sendDocument } from './document';
import { PRE_ROLL } from './real-player';
import { viewOf } from './views';

export const PAGE_PATHS = /^\/($|watch$|playlist$|(shorts|embed|live|channel|c|user|browse)\/.|@.)/;
const SITE_CLIENTS: Record<string, 'WEB_REMIX' | 'MWEB'> = {
  'music.youtube.com': 'WEB_REMIX',
  'm.youtube.com': 'MWEB',
};

/** A whole page, or with `pbj=1` the parts that an in-page navigation swaps in. */
export async function page(exchange: Exchange): Promise<void> {
  const { world, url, record } = exchange;
  const site = SITE_CLIENTS[url.hostname] ?? 'WEB';
  const name = url.pathname.startsWith('/embed/') ? 'WEB_EMBEDDED_PLAYER' : site;
  const visitor = visitorOf(exchange);
  const signedIn = hasSession(exchange.request);
  const caller: Caller = { name, version: SITE_VERSIONS[name], visitorData: visitor.visitorData, signedIn };
  const view = viewOf(world, url, caller);
  if (!view) return send(exchange, 404);
  record.videoId = view.videoId;

  const forPage = record.fromBrowser;
  const play = async (videoId: string): Promise<object> => {
    const player = world.players.real ?? world.players.current(world.profile.player);
    const refusal = forPage ? undefined : profileRefusal(world, caller);
    return (await playerResponse(world, { videoId, caller, player, forPage, refusal })).body;
  };
  // Only a browser gets as far as playing an embed.
  const videoId = forPage || name !== 'WEB_EMBEDDED_PLAYER' ? view.videoId : undefined;
  const playing = {
    ad: videoId && world.profile.pageAd ? await play(AD.id) : undefined,
    content: videoId ? { ...(await play(videoId)), ...(world.profile.pageAd && PRE_ROLL) } : undefined,
  };
  if (url.searchParams.has('pbj')) return sendJson(exchange, { title: view.title, html: view.body.text, playing });
  const cookie = `VISITOR_INFO1_LIVE=${visitor.id}; Domain=.youtube.com; Path=/; Secure; HttpOnly; SameSite=None`;
  exchange.response.setHeader('set-cookie', cookie);
  sendDocument(exchange, caller, view, playing);
}

export function toWww(exchange: Exchange): void {
  const target = new URL(exchange.url);
  if (target.hostname === 'youtu.be') {
    target.searchParams.set('v', target.pathname.slice(1));
    target.pathname = '/watch';
  }
  target.hostname = 'www.youtube.com';
  send(exchange, 302, '', { location: target.href });
}

/** A silent picture of the right length, so that the page's video element can seek. */
export async function clip(exchange: Exchange): Promise<void> {
  const video = exchange.world.catalogue.video(exchange.url.pathname.slice(-11));
  if (!video) return send(exchange, 404);
  send(exchange, 200, await readFile(await pictureFile(video.seconds)), { 'content-type': 'video/mp4' });
}

import { type Exchange, send, sendScript } from '../net/exchange';
import { playerSource } from './script';

export function iframeApi(exchange: Exchange): void {
  const { players, profile } = exchange.world;
  const { id } = players.current(profile.player);
  const url = `https://www.youtube.com/s/player/${id}/www-widgetapi.vflset/www-widgetapi.js`;
  sendScript(exchange, `var scriptUrl = '${url.replaceAll('/', '\\/')}';window.YT={loading:0,loaded:0};`);
}

export function playerScript(exchange: Exchange): void {
  const player = exchange.world.players.find(({ id }) => id === exchange.url.pathname.split('/')[3]);
  if (player) sendScript(exchange, playerSource(player));
  else send(exchange, 404);
}

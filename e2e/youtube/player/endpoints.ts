import { type Exchange, send, sendScript } from '../net/exchange';
import { playerPath } from './players';
import { playerSource } from './script';

export function iframeApi(exchange: Exchange): void {
  const { players, profile } = exchange.world;
  const { id } = players.given ?? players.current(profile.player);
  const url = `https://www.youtube.com/s/player/${id}/www-widgetapi.vflset/www-widgetapi.js`;
  sendScript(exchange, `var scriptUrl = '${url.replaceAll('/', '\\/')}';window.YT={loading:0,loaded:0};`);
}

export function playerScript(exchange: Exchange): void {
  const { world, url } = exchange;
  const player = world.players.find((each) => each.builds.some((build) => playerPath(each, build) === url.pathname));
  if (!player) send(exchange, 404);
  else send(exchange, 200, player.given?.source ?? playerSource(player), { 'content-type': 'text/javascript' });
}

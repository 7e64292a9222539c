/** Starts YouTube's own player, which the page has loaded in place of the stand-in's. */
// biome-ignore lint/correctness/noUnusedVariables: used by app.js, which is joined to this script
function startPlayer(view, { content }) {
  const place = view.querySelector('#movie_player');
  if (!place || !content) return;
  const holder = Object.assign(document.createElement('div'), { className: 'html5-video-player' });
  place.replaceWith(holder);
  const context = ytcfg.get('WEB_PLAYER_CONTEXT_CONFIGS').WEB_PLAYER_CONTEXT_CONFIG_ID_KEVLAR_WATCH;
  yt.player.Application.create(holder, { args: { raw_player_response: content, autoplay: '1' } }, context);
}

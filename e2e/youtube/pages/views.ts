import { isGone, type Video } from '../catalogue/video';
import type { Caller } from '../innertube/caller';
import { watchNext } from '../innertube/next';
import { browseResult } from '../lists/browse';
import { TAB_PARAMS } from '../lists/channel';
import { panelOf } from '../lists/panel';
import type { World } from '../world';
import type { Html } from './html';
import { channelBody, gridBody, musicListBody, playlistBody } from './listing';
import { moviePlayer } from './parts';
import { musicBody, shortsBody, watchBody } from './watch';

export interface View {
  title: string;
  body: Html;
  videoId?: string;
  /** ytInitialData. */
  data?: object;
}

const titled = (name: string | undefined, { name: client }: Caller): string =>
  [name, client === 'WEB_REMIX' ? 'YouTube Music' : 'YouTube'].filter(Boolean).join(' - ');

/** What is shown at an address, if anything. */
export function viewOf(world: World, url: URL, caller: Caller): View | undefined {
  const { catalogue, profile } = world;
  const [, section, id = ''] = url.pathname.split('/');
  const listId = url.searchParams.get('list') ?? '';
  const data = (browseId: string, params?: string): object => {
    const result = browseResult(world, { browseId, params, page: 1 }, caller);
    return typeof result === 'number' ? {} : { responseContext: {}, ...result };
  };
  switch (section) {
    case '': {
      const newest = [...catalogue.videos.values()].slice(-12).reverse();
      const watching = { videoId: '', video: undefined, related: newest, layout: profile.layout };
      const body = caller.name === 'WEB_REMIX' ? musicBody(watching) : gridBody('Home', newest);
      return { title: titled(undefined, caller), body, data: {} };
    }
    case 'watch':
      return playerView(world, section, url.searchParams.get('v') ?? '', listId, caller);
    case 'live':
    case 'shorts':
    case 'embed':
      return playerView(world, section, id, listId, caller);
    case 'playlist':
    case 'browse': {
      const found = catalogue.playlist(listId) ?? catalogue.albums().find(({ browseId }) => browseId === id);
      const playlist = found?.private && !caller.signedIn ? undefined : found;
      const render = caller.name === 'WEB_REMIX' ? musicListBody : playlistBody;
      const body = playlist ? render(playlist, profile.layout) : gridBody('The playlist does not exist.', []);
      return { title: titled(playlist?.title, caller), body, data: data(id || `VL${listId}`) };
    }
    default: {
      const { channel, tab = 'featured' } = catalogue.channelAt(url.pathname) ?? {};
      if (!channel) return undefined;
      const body = channelBody(channel, profile.layout);
      return { title: titled(channel.name, caller), body, data: data(channel.id, TAB_PARAMS[tab]) };
    }
  }
}

function playerView(world: World, section: string, videoId: string, playlistId: string, caller: Caller): View {
  const found = world.catalogue.video(videoId);
  const video = found && (!isGone(found) || (found.availability === 'private' && caller.signedIn)) ? found : undefined;
  const title = titled(video?.title, caller);
  if (section === 'embed') return { title, videoId, body: moviePlayer(video, 'movie_player', true) };
  const panel = panelOf(world, { videoId, playlistId }, caller.signedIn);
  const watching = {
    videoId,
    video,
    related: relatedTo(world, videoId, section === 'shorts'),
    layout: world.profile.layout,
    list: panel && { ...panel, id: playlistId },
  };
  const render = caller.name === 'WEB_REMIX' ? musicBody : section === 'shorts' ? shortsBody : watchBody;
  return { title, videoId, body: render(watching), data: watchNext(world, { videoId, playlistId }, caller.signedIn) };
}

/** The videos added after this one, then those before it, nearest first: a test's own videos lead. */
function relatedTo({ catalogue }: World, videoId: string, shorts: boolean): Video[] {
  const all = [...catalogue.videos.values()];
  const at = all.findIndex(({ id }) => id === videoId);
  const others = [...all.slice(at + 1), ...all.slice(0, Math.max(at, 0)).reverse()];
  return others.filter((video) => video.short === shorts && !isGone(video)).slice(0, 8);
}

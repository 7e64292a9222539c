import { z } from 'zod';
import { handleOf } from '../catalogue/lists';
import { identify } from '../innertube/caller';
import { browseEndpoint, watchEndpoint } from '../innertube/text';
import { type Exchange, readJson, sendApiError, sendJson } from '../net/exchange';
import type { World } from '../world';
import { TAB_PARAMS } from './channel';

export function resolveUrl(exchange: Exchange): void {
  identify(exchange);
  const endpoint = endpointOf(exchange.world, new URL(readJson(exchange, z.object({ url: z.url() })).url));
  if (endpoint) sendJson(exchange, { responseContext: {}, endpoint });
  else sendApiError(exchange, 404);
}

function endpointOf({ catalogue }: World, { pathname, searchParams }: URL): object | undefined {
  if (pathname === '/watch') return watchEndpoint(searchParams.get('v') ?? '', searchParams.get('list') ?? undefined);
  if (pathname === '/playlist') return browseEndpoint(`VL${searchParams.get('list')}`, pathname);
  if (pathname.startsWith('/browse/')) return browseEndpoint(pathname.slice('/browse/'.length), pathname);
  const found = catalogue.channelAt(pathname);
  if (!found) return undefined;
  const { channel, tab = 'featured' } = found;
  // An old custom address can lead to another address, which has to be resolved in turn.
  if (pathname.startsWith('/c/')) {
    const url = `https://www.youtube.com/${pathname.slice('/c/'.length)}`;
    return { commandMetadata: { webCommandMetadata: { url } }, urlEndpoint: { url } };
  }
  return browseEndpoint(channel.id, `/${handleOf(channel)}`, TAB_PARAMS[tab]);
}

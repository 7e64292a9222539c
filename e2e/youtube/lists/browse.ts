import { z } from 'zod';
import type { EmptyPage } from '../catalogue/lists';
import { type Caller, identify } from '../innertube/caller';
import { browseEndpoint, runs } from '../innertube/text';
import { Breach, type Exchange, readJson, sendApiError, sendJson } from '../net/exchange';
import type { World } from '../world';
import { channelPage } from './channel';
import { musicAlbum, musicPlaylist } from './music';
import { type Position, positionOf } from './paging';
import { playlistPage } from './playlist';

const browseRequest = z.object({
  browseId: z.string().optional(),
  params: z.string().optional(),
  continuation: z.string().optional(),
});

const RETIRED = { code: 400, message: 'Precondition check failed.', status: 'FAILED_PRECONDITION' };

const alert = (text: string): object => ({ alerts: [{ alertRenderer: { type: 'ERROR', text: runs(text) } }] });

export function browse(exchange: Exchange): void {
  const caller = identify(exchange);
  const { browseId = '', params, continuation } = readJson(exchange, browseRequest);
  if (!browseId && !continuation) throw new Breach(400, 'neither browseId nor continuation');
  if (!exchange.world.profile.browse) return sendJson(exchange, { error: RETIRED }, 400);
  const result = browseResult(
    exchange.world,
    continuation ? positionOf(continuation) : { browseId, params, page: 1 },
    caller,
  );
  if (typeof result === 'number') sendApiError(exchange, result);
  else sendJson(exchange, { responseContext: {}, ...result });
}

/** The answer, or the HTTP status of the failure. */
export function browseResult({ catalogue }: World, at: Position, caller: Caller): object | number {
  const { browseId } = at;
  const music = caller.name === 'WEB_REMIX';
  if (browseId.startsWith('UC')) {
    const channel = catalogue.channels.get(browseId);
    if (channel?.movedTo) {
      const endpoint = browseEndpoint(channel.movedTo, `/channel/${channel.movedTo}`);
      return { onResponseReceivedActions: [{ navigateAction: { endpoint } }] };
    }
    if (comesBackEmpty(channel?.emptyPage, at)) return {};
    return channel ? channelPage(channel, at) : alert('This channel does not exist.');
  }
  if (browseId.startsWith('MPREb_')) {
    const album = catalogue.albums().find((each) => each.browseId === browseId);
    return album && music ? musicAlbum(album) : 404;
  }
  if (!browseId.startsWith('VL')) return 400;
  const playlist = catalogue.playlist(browseId.slice(2));
  if (!playlist && browseId.startsWith('VLRD')) return alert('This playlist type is unviewable.');
  if (!playlist || (playlist.private && !caller.signedIn)) return alert('The playlist does not exist.');
  if (playlist.failPage === at.page) return 500;
  if (comesBackEmpty(playlist.emptyPage, at)) return {};
  return music ? musicPlaylist(playlist, at) : playlistPage(playlist, at);
}

function comesBackEmpty(fault: EmptyPage | undefined, at: Position): boolean {
  if (fault?.page !== at.page || fault.times === 0) return false;
  if (fault.times) fault.times -= 1;
  return true;
}

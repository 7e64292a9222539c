import { hasCode, TunekeepError } from '../../../shared/errors';
import { isSamePlayback } from '../../../shared/playback';
import { unlessAborted } from '../../system/tasks';
import { MediaRefused, type YouTubeContext } from '../context';
import { clientNamed, originOf, userAgentOf } from '../innertube/clients';
import { mediaAddress } from '../media/fetch';
import { type PlayerAnswer, requestPlayer } from '../player/request';
import { parsePlayerResponse } from '../player/response';
import type { Route } from '../route-table';
import { NotApplicable } from '../sources/source';
import type { Credentials } from './credentials';

/** A player response, and what is needed to use its addresses. */
export interface RouteAnswer extends PlayerAnswer {
  clientId: number;
  userAgent: string;
  /** The site that a web client plays on. */
  origin?: string;
  /** The SABR address as the page's player deciphered it. */
  readyAddress?: URL;
  reload(context: unknown): Promise<PlayerAnswer>;
}

export interface Asking {
  videoId: string;
  context: YouTubeContext;
  credentials: Credentials;
}

export async function askRoute(
  route: Route,
  asking: Asking,
  { isRenewal, signatureTimestamp }: { isRenewal: boolean; signatureTimestamp?: number },
): Promise<RouteAnswer> {
  const { videoId, context, credentials } = asking;
  const { client } = route;
  if (client === 'page') return askPage(route, asking);
  const identity = await credentials.identityFor(route);
  const playerToken = await credentials.playerTokenFor(route, isRenewal);
  const caller = { client, signal: context.signal, identity, cookie: credentials.cookie };
  const request = (reloadPlaybackContext?: unknown): Promise<PlayerAnswer> =>
    requestPlayer(videoId, caller, context, { signatureTimestamp, reloadPlaybackContext, playerToken });
  const userAgent = userAgentOf(client, identity?.userAgent);
  const origin = clientNamed(client).device ? undefined : originOf(client);
  return { ...(await request()), clientId: clientNamed(client).id, userAgent, origin, reload: request };
}

/** Borrows the playback of a tab that has the video open. The page is not trusted, so its answer is checked. */
async function askPage(route: Route, { videoId, context, credentials }: Asking): Promise<RouteAnswer> {
  const asked = context.browser?.('playback', { videoId }).catch(() => undefined);
  const playback = asked && (await unlessAborted(asked, context.signal))?.playback;
  if (!playback) throw new NotApplicable('Tried only while the video plays in a tab');
  try {
    const response = parsePlayerResponse(playback.playerResponse);
    const readyAddress = mediaAddress(playback.sabrUrl);
    if (
      response.videoDetails?.videoId !== videoId ||
      !isSamePlayback(readyAddress.href, response.streamingData?.serverAbrStreamingUrl)
    ) {
      throw new TunekeepError('download.failed', 'The tab is playing something else');
    }
    return {
      response,
      readyAddress,
      at: 0,
      origin: originOf(playback.clientName === clientNamed('WEB_REMIX').id ? 'WEB_REMIX' : 'WEB'),
      clientId: playback.clientName,
      clientVersion: playback.clientVersion,
      userAgent: userAgentOf('WEB', (await credentials.identityFor(route))?.userAgent),
      reload: () => Promise.reject(new MediaRefused('The page’s address has lapsed')),
    };
  } catch (error) {
    throw hasCode(error, 'download.failed', 'youtube.changed') ? new NotApplicable(error.detail) : error;
  }
}

import { TunekeepError } from '../../../shared/errors';
import type { YouTubeContext } from '../context';
import { load, ORIGIN } from '../http';
import { type Caller, callInnertube } from '../innertube';
import { clientNamed, userAgentOf } from '../innertube/clients';
import { pageSetting } from '../json';
import { type PlayerResponse, parsePlayerResponse } from './response';

/** The embedded player refuses to be embedded in YouTube itself. */
const EMBEDDING_SITE = 'https://www.reddit.com/';

export interface PlayerAnswer {
  response: PlayerResponse;
  clientVersion: string;
  /** Ad waits count from here. */
  at: number;
}

export interface PlaybackContext {
  signatureTimestamp?: number;
  reloadPlaybackContext?: unknown;
  /** Bound to the video. It gets WEB past a bot check. */
  playerToken?: string;
}

export async function requestPlayer(
  videoId: string,
  caller: Caller,
  context: YouTubeContext,
  { signatureTimestamp, reloadPlaybackContext, playerToken }: PlaybackContext = {},
): Promise<PlayerAnswer> {
  await context.beforePlayerRequest();
  const embed = clientNamed(caller.client).isEmbedded ? await readEmbedPage(videoId, caller) : undefined;
  const encryptedHostFlags = embed?.hostFlags;
  const contentPlaybackContext = { html5Preference: 'HTML5_PREF_WANTS', signatureTimestamp, encryptedHostFlags };
  const body = {
    videoId,
    contentCheckOk: true,
    racyCheckOk: true,
    playbackContext: { contentPlaybackContext, reloadPlaybackContext },
    serviceIntegrityDimensions: playerToken && { poToken: playerToken },
  };
  const { status, data, clientVersion } = await callInnertube('/player', body, { ...caller, embed });
  if (status !== 200) throw new TunekeepError('youtube.changed', `The player request got status ${status}`);
  return { response: parsePlayerResponse(data), clientVersion, at: Date.now() };
}

async function readEmbedPage(
  videoId: string,
  { client, identity, cookie, signal }: Caller,
): Promise<Caller['embed'] & { hostFlags?: string }> {
  const headers = {
    'user-agent': userAgentOf(client, identity?.userAgent),
    referer: EMBEDDING_SITE,
    ...(cookie ? { cookie } : {}),
  };
  const page = (await load(`${ORIGIN}/embed/${videoId}?html5=1`, { headers }, signal)).body.toString();
  return {
    site: EMBEDDING_SITE,
    version: pageSetting(page, 'INNERTUBE_CLIENT_VERSION'),
    visitorData: pageSetting(page, 'VISITOR_DATA'),
    hostFlags: pageSetting(page, 'encryptedHostFlags'),
  };
}

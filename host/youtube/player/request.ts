import { TunekeepError } from '../../../shared/errors';
import type { YouTubeContext } from '../context';
import { load, ORIGIN } from '../http';
import { type Caller, callInnertube, userAgentOf } from '../innertube';
import { type PlayerResponse, parsePlayerResponse } from './response';

export interface PlayerAnswer {
  response: PlayerResponse;
  clientVersion: string;
  /** Ad waits count from here. */
  at: number;
}

export interface PlaybackContext {
  signatureTimestamp?: number;
  reloadPlaybackContext?: unknown;
}

export async function requestPlayer(
  videoId: string,
  caller: Caller,
  context: YouTubeContext,
  { signatureTimestamp, reloadPlaybackContext }: PlaybackContext = {},
): Promise<PlayerAnswer> {
  await context.beforePlayerRequest();
  const encryptedHostFlags = caller.client === 'WEB_EMBEDDED' ? await embedFlags(videoId, caller) : undefined;
  const contentPlaybackContext = { html5Preference: 'HTML5_PREF_WANTS', signatureTimestamp, encryptedHostFlags };
  const { status, data, clientVersion } = await callInnertube(
    '/player',
    {
      videoId,
      contentCheckOk: true,
      racyCheckOk: true,
      playbackContext: { contentPlaybackContext, reloadPlaybackContext },
    },
    caller,
  );
  if (status !== 200) throw new TunekeepError('youtube.changed', `The player request got status ${status}`);
  return { response: parsePlayerResponse(data), clientVersion, at: Date.now() };
}

async function embedFlags(videoId: string, caller: Caller): Promise<string | undefined> {
  const headers = { 'user-agent': userAgentOf(caller), referer: `${ORIGIN}/` };
  const { body } = await load(`${ORIGIN}/embed/${videoId}?html5=1`, { headers }, caller.signal);
  return /"encryptedHostFlags"\s*:\s*"([^"]+)"/.exec(body.toString())?.[1]?.replaceAll('\\u003d', '=');
}

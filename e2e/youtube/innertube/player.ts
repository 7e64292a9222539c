import { z } from 'zod';
import { stableId } from '../ids';
import { Breach, type Exchange, readJson, send, sendJson } from '../net/exchange';
import type { Player } from '../player/players';
import type { World } from '../world';
import { type Caller, identify } from './caller';
import { CLIENTS } from './clients';
import { playerResponse } from './player-response';
import { REFUSALS, type Refusal } from './refusals';

const playerRequest = z.object({
  videoId: z.string(),
  contentCheckOk: z.boolean().optional(),
  racyCheckOk: z.boolean().optional(),
  context: z.object({ thirdParty: z.object({ embedUrl: z.string().optional() }).optional() }),
  serviceIntegrityDimensions: z.object({ poToken: z.string().optional() }).optional(),
  playbackContext: z
    .object({
      contentPlaybackContext: z
        .object({ signatureTimestamp: z.number().nullish(), encryptedHostFlags: z.string().nullish() })
        .optional(),
      adPlaybackContext: z.object({ pyv: z.boolean().optional() }).optional(),
      reloadPlaybackContext: z.object({ reloadPlaybackParams: z.object({ token: z.string() }) }).optional(),
    })
    .optional(),
});
type PlayerRequest = z.infer<typeof playerRequest>;

/** The flags of an embed page are good only for the site that it was fetched for. */
export const hostFlagsFor = (videoId: string, site: string): string => stableId(`host flags ${videoId} ${site}`, 80);
export const reloadTokenFor = (videoId: string): string => stableId(`reload ${videoId}`, 60);

export async function player(exchange: Exchange): Promise<void> {
  const { world, record } = exchange;
  const request = readJson(exchange, playerRequest);
  const { videoId, playbackContext } = request;
  record.videoId = videoId;
  record.hasToken = !!request.serviceIntegrityDimensions?.poToken;
  const caller = identify(exchange);
  const reload = playbackContext?.reloadPlaybackContext?.reloadPlaybackParams.token;
  if (reload && reload !== reloadTokenFor(videoId)) throw new Breach(400, 'wrong reload token');

  // A page's player asks for an ad, or to load a video again.
  const forPage = record.fromBrowser;
  if (!forPage) world.playerRequests += 1;
  if (!forPage && world.profile.clients[caller.name] === '429') return send(exchange, 429);
  const script = forPage
    ? (world.players.real ?? world.players.current(world.profile.player))
    : scriptNamedBy(world, request);
  const refusal = forPage
    ? undefined
    : (profileRefusal(world, caller, record.hasToken) ?? requestRefusal(world, caller, request, script));
  const response = await playerResponse(world, {
    videoId,
    caller,
    refusal,
    forPage,
    player: CLIENTS[caller.name].script ? script : undefined,
    skipAds: playbackContext?.adPlaybackContext?.pyv,
    unconfirmed: !request.contentCheckOk || !request.racyCheckOk,
  });
  record.refusal = response.refusal?.reason;
  sendJson(exchange, response.body);
}

function scriptNamedBy({ players, profile }: World, request: PlayerRequest): Player | undefined {
  const sent = request.playbackContext?.contentPlaybackContext?.signatureTimestamp;
  const script = players.find(({ timestamp }) => timestamp === sent);
  return profile.oldPlayers || script === players.current(profile.player) ? script : undefined;
}

/** What the profile holds against this caller, whatever the video. */
export function profileRefusal(world: World, { name, signedIn }: Caller, hasToken = false): Refusal | undefined {
  const { profile, botChecked } = world;
  if (profile.captcha) return REFUSALS.captcha;
  if (world.playerRequests > profile.rateLimitAfter) return REFUSALS.rateLimit;
  if (profile.flagged && !signedIn && !(name === 'WEB' && hasToken)) return REFUSALS.botCheck;
  const behaviour = profile.clients[name];
  if (behaviour === 'captcha') return REFUSALS.captcha;
  if (behaviour === 'rate-limit') return REFUSALS.rateLimit;
  if (behaviour === 'bot-check-once' && !botChecked.has(name)) {
    botChecked.add(name);
    return REFUSALS.botCheck;
  }
  if (behaviour === 'retired') return REFUSALS.dropped;
  if (behaviour === 'unknown-words') return REFUSALS.unknownWords;
  if (behaviour === 'bot-check') return REFUSALS.botCheck;
  return behaviour === 'unavailable' || behaviour === 'reload' ? REFUSALS[behaviour] : undefined;
}

function requestRefusal(world: World, caller: Caller, request: PlayerRequest, script?: Player): Refusal | undefined {
  const { name } = caller;
  if (name === 'TVHTML5_SIMPLY_EMBEDDED_PLAYER') return REFUSALS.dropped;
  if (name === 'TVHTML5' && !caller.samsung) return REFUSALS.reload;
  if (name === 'WEB_CREATOR' && !caller.signedIn) return REFUSALS.signIn;
  if (!caller.visitorData && !caller.signedIn) return REFUSALS.botCheck;
  if (CLIENTS[name].script && !script) return REFUSALS.reload;
  if (name === 'WEB_EMBEDDED_PLAYER') {
    const flags = request.playbackContext?.contentPlaybackContext?.encryptedHostFlags;
    const site = request.context.thirdParty?.embedUrl ?? '';
    const isOutside = URL.canParse(site) && !/(^|\.)youtube\.com$/.test(new URL(site).hostname);
    if (!isOutside || flags !== hostFlagsFor(request.videoId, site)) return REFUSALS.embedSetup;
  }
  // No client needs a player token, but a bad one is worse than none.
  const token = request.serviceIntegrityDimensions?.poToken;
  const stale = token && world.tokens.judge(Buffer.from(token, 'base64url'), request.videoId) !== 'accepted';
  return name === 'WEB' && stale ? REFUSALS.botCheck : undefined;
}

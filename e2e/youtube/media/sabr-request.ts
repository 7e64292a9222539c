import { type BufferedRange, type FormatId, PlaybackCookie, VideoPlaybackAbrRequest } from 'googlevideo/protos';
import type { Format } from '../files/formats';
import { stableId, stableNumber } from '../ids';
import { CLIENTS } from '../innertube/clients';
import { Breach, type Exchange, header } from '../net/exchange';
import type { Grant } from './grant';

export const AD_CONTEXT_TYPE = 5;
/** Field 15, which no library knows. */
const UNKNOWN_FIELD = Buffer.of(0x78, 0x2a);
const AUDIO_ONLY = 1;

// Both follow the video and not the grant, because a client keeps them across a reload.
export const cookieFor = ({ video }: Grant): Buffer =>
  Buffer.concat([
    PlaybackCookie.encode({ resolution: 999_999, field2: stableNumber(video.id) }).finish(),
    UNKNOWN_FIELD,
  ]);
export const adContextFor = ({ video }: Grant): Buffer => Buffer.from(stableId(`ad ${video.id}`, 40));

/** What a client lacks of one format. */
export interface Wish {
  format: Format;
  /** The first segment from the playhead on that the client lacks, counted from 1. */
  next: number;
  knowsFormat: boolean;
}

export interface SabrRequest {
  audio: Wish;
  /** Absent when only audio is enabled. */
  picture?: Wish;
  playerTimeMs: number;
  token: Buffer;
  /** A video format is listed as preferred although only audio is wanted. */
  prefersDiscardedVideo: boolean;
  echoesAdContext: boolean;
  /** False when the body was made from another player response. */
  configMatches: boolean;
}

const names = (id: FormatId | undefined, format: Format): boolean =>
  id?.itag === format.itag && (id.xtags ?? '') === format.xtags;
const sameBytes = (sent: Uint8Array | undefined, expected: Uint8Array): boolean =>
  Buffer.from(sent ?? []).equals(expected);

function decode(body: Buffer): VideoPlaybackAbrRequest {
  try {
    return VideoPlaybackAbrRequest.decode(body);
  } catch {
    throw new Breach(400, 'the SABR body is not a VideoPlaybackAbrRequest');
  }
}

export function readSabrRequest(exchange: Exchange, grant: Grant): SabrRequest {
  assertEnvelope(exchange, grant);
  const body = decode(exchange.body);
  const { clientInfo, poToken, playbackCookie, sabrContexts = [] } = body.streamerContext ?? {};
  const { name, version } = grant.caller;
  if (!CLIENTS[name].ids.includes(clientInfo?.clientName ?? 0) || clientInfo?.clientVersion !== version) {
    throw new Breach(400, `SABR clientInfo is not that of ${name} ${version}`);
  }
  const isEchoed = sameBytes(playbackCookie, cookieFor(grant));
  if (!isEchoed && (playbackCookie?.length || body.bufferedRanges.length))
    throw new Breach(400, 'the playback cookie was not echoed byte for byte');

  const { playerTimeMs = 0, enabledTrackTypesBitfield, visibility } = body.clientAbrState ?? {};
  const isAudioOnly = enabledTrackTypesBitfield === AUDIO_ONLY;
  const audio = wishFor(audioFormatOf(body, grant), body);
  // A player may seek, and forget what it has played. A download has all of it.
  if (!exchange.record.fromBrowser && audio.next > 1 && !rangesOf(audio.format, body).some(startsAtFirstSegment))
    throw new Breach(400, 'the buffered ranges are not cumulative');
  const picture = grant.formats.find(({ mimeType }) => mimeType.startsWith('video'));
  exchange.record.playback = { timeMs: Number(playerTimeMs), visibility };
  return {
    audio,
    picture: picture && !isAudioOnly ? wishFor(picture, body) : undefined,
    playerTimeMs: Number(playerTimeMs),
    token: Buffer.from(poToken ?? []),
    prefersDiscardedVideo: body.selectedVideoFormatIds.length > 0 && isAudioOnly,
    echoesAdContext: sabrContexts.some(
      ({ type, value }) => type === AD_CONTEXT_TYPE && sameBytes(value, adContextFor(grant)),
    ),
    configMatches: sameBytes(body.videoPlaybackUstreamerConfig, Buffer.from(grant.ustreamerConfig, 'base64url')),
  };
}

/** The address and headers must be as the real player's. */
function assertEnvelope(exchange: Exchange, { caller }: Grant): void {
  const query = exchange.url.searchParams;
  if (query.get('sabr') !== '1') throw new Breach(400, 'POST to a plain address');
  if (!/^\d+$/.test(query.get('rn') ?? '')) throw new Breach(400, 'SABR request without rn');
  if (header(exchange, 'content-type')) throw new Breach(400, 'a SABR request has no content type');
  const origin = header(exchange, 'origin');
  const isFromSite =
    /^https:\/\/\w+\.youtube\.com$/.test(origin) && header(exchange, 'referer').startsWith(`${origin}/`);
  if (caller.name.includes('WEB') && !isFromSite) throw new Breach(400, 'a web SABR request needs Origin and Referer');
}

/** A player names every format that it can play, and the server chooses among them by the player's settings. */
function audioFormatOf({ selectedAudioFormatIds, clientAbrState }: VideoPlaybackAbrRequest, grant: Grant): Format {
  const named = selectedAudioFormatIds.map((id) => {
    const format = grant.formats.find((each) => names(id, each) && each.lastModified === id.lastModified);
    if (!format) throw new Breach(400, `no audio format with itag ${id.itag} and these xtags and lastModified`);
    return format;
  });
  const { audioTrackId, drcEnabled = false, enableVoiceBoost = false } = clientAbrState ?? {};
  const merits = ({ audioTrack, tags, itag }: Format): boolean[] => [
    audioTrackId ? audioTrack?.id === audioTrackId : (audioTrack?.audioIsDefault ?? true),
    Boolean(tags?.drc) === drcEnabled,
    Boolean(tags?.vb) === enableVoiceBoost,
    itag === 251 || itag === 140,
  ];
  const score = (format: Format): number => merits(format).reduce((sum, merit) => sum * 2 + Number(merit), 0);
  const [best] = named.sort((a, b) => score(b) - score(a));
  if (!best) throw new Breach(400, 'no audio format is named');
  return best;
}

const rangesOf = (format: Format, { bufferedRanges }: VideoPlaybackAbrRequest): BufferedRange[] =>
  bufferedRanges.filter((range) => names(range.formatId, format) && Number(range.durationMs) > 0);
const startsAtFirstSegment = ({ startSegmentIndex }: BufferedRange): boolean => startSegmentIndex === 1;

function wishFor(format: Format, body: VideoPlaybackAbrRequest): Wish {
  const timeMs = Number(body.clientAbrState?.playerTimeMs ?? 0);
  const isPicture = format.mimeType.startsWith('video');
  // What a player holds in another format of the same kind is not sent again.
  const held = body.bufferedRanges.filter(({ formatId }) => (formatId?.itag === 160) === isPicture);
  const isHeld = (middleMs: number): boolean =>
    held.some(
      ({ startTimeMs = 0, durationMs = 0 }) => middleMs >= +startTimeMs && middleMs < +startTimeMs + +durationMs,
    );
  const lacking = format.segments.find(
    ({ number, startMs, durationMs }) =>
      number > 0 && startMs + durationMs > timeMs && !isHeld(startMs + durationMs / 2),
  );
  return {
    format,
    next: lacking?.number ?? format.segments.length,
    knowsFormat: body.initializationFormatIds.some((id) => names(id, format)),
  };
}

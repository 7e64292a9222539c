import { PlaybackCookie, VideoPlaybackAbrRequest } from 'googlevideo/protos';
import type { Format } from '../files/formats';
import { stableId, stableNumber } from '../ids';
import { CLIENTS } from '../innertube/clients';
import { Breach, type Exchange, header } from '../net/exchange';
import type { Grant } from './grant';
import { SEGMENT_MS, segmentCount } from './segments';

export const AD_CONTEXT_TYPE = 5;

// Both follow the video and not the grant, because a client keeps them across a reload.
export const cookieFor = ({ video }: Grant): PlaybackCookie => ({
  resolution: 999_999,
  field2: stableNumber(video.id),
});
export const adContextFor = ({ video }: Grant): Buffer => Buffer.from(stableId(`ad ${video.id}`, 40));

export interface SabrRequest {
  format: Format;
  token: Buffer;
  /** The first segment that the client lacks, counted from 1. */
  next: number;
  knowsFormat: boolean;
  /** A video format is listed as preferred although only audio is wanted. */
  prefersDiscardedVideo: boolean;
  echoesAdContext: boolean;
  /** False when the body was made from another player response. */
  configMatches: boolean;
}

interface FormatId {
  itag?: number;
  xtags?: string;
  lastModified?: string;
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
  const query = exchange.url.searchParams;
  if (query.get('sabr') !== '1') throw new Breach(400, 'POST to a plain address');
  if (!/^\d+$/.test(query.get('rn') ?? '')) throw new Breach(400, 'SABR request without rn');
  if (header(exchange, 'content-type') !== 'application/x-protobuf') throw new Breach(400, 'wrong SABR content type');

  const body = decode(exchange.body);
  const { clientInfo, poToken, playbackCookie, sabrContexts = [] } = body.streamerContext ?? {};
  const { name, version } = grant.caller;
  if (!CLIENTS[name].ids.includes(clientInfo?.clientName ?? 0) || clientInfo?.clientVersion !== version) {
    throw new Breach(400, `SABR clientInfo is not that of ${name} ${version}`);
  }
  const [wanted] = body.preferredAudioFormatIds;
  const format = grant.formats.find((each) => names(wanted, each) && each.lastModified === wanted?.lastModified);
  if (!format) throw new Breach(400, `no audio format with itag ${wanted?.itag} and these xtags and lastModified`);

  const playedMs = Number(body.clientAbrState?.playerTimeMs ?? 0);
  if (playedMs > 0 && !sameBytes(playbackCookie, PlaybackCookie.encode(cookieFor(grant)).finish())) {
    throw new Breach(400, 'the playback cookie was not echoed');
  }
  const played =
    playedMs >= Math.round(format.seconds * 1000) ? segmentCount(format) : Math.floor(playedMs / SEGMENT_MS);
  const buffered = body.bufferedRanges.filter((range) => names(range.formatId, format) && Number(range.durationMs) > 0);
  return {
    format,
    token: Buffer.from(poToken ?? []),
    next: Math.max(played, ...buffered.map((range) => range.endSegmentIndex)) + 1,
    prefersDiscardedVideo:
      body.preferredVideoFormatIds.length > 0 && body.clientAbrState?.enabledTrackTypesBitfield === 1,
    knowsFormat: body.selectedFormatIds.some((id) => names(id, format)),
    echoesAdContext: sabrContexts.some(
      ({ type, value }) => type === AD_CONTEXT_TYPE && sameBytes(value, adContextFor(grant)),
    ),
    configMatches: sameBytes(body.videoPlaybackUstreamerConfig, Buffer.from(grant.ustreamerConfig, 'base64url')),
  };
}

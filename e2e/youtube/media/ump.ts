import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import * as protos from 'googlevideo/protos';
import { CompositeBuffer, UmpWriter } from 'googlevideo/ump';
import type { Format } from '../files/formats';
import type { Segment } from '../files/layout';
import { reloadTokenFor } from '../innertube/player';
import type { Grant } from './grant';
import { AD_CONTEXT_TYPE, adContextFor, cookieFor } from './sabr-request';
import { fileBytes } from './wire';

const { UMPPartId } = protos;
const MEDIA_PART_BYTES = 60_000;
/** Nothing is sent that starts further ahead of the playhead. */
export const READAHEAD_MS = 30_000;
export const PROTECTION = { accepted: 1, pending: 2, refused: 3 } as const;

function part(type: number, payload: Uint8Array): Buffer {
  const output = new CompositeBuffer();
  new UmpWriter(output).write(type, payload);
  return Buffer.concat(output.chunks);
}

const formatId = ({ itag, lastModified, xtags }: Format) => ({ itag, lastModified, xtags: xtags || undefined });

/** Clients must skip types that they do not know. */
export const unknownPart = (): Buffer => part(199, Buffer.from('from a later protocol version'));

export const protectionPart = (status: number): Buffer =>
  part(UMPPartId.STREAM_PROTECTION_STATUS, protos.StreamProtectionStatus.encode({ status }).finish());

export const policyPart = (grant: Grant, backoffTimeMs = 0): Buffer =>
  part(
    UMPPartId.NEXT_REQUEST_POLICY,
    protos.NextRequestPolicy.encode({
      targetAudioReadaheadMs: READAHEAD_MS,
      targetVideoReadaheadMs: READAHEAD_MS,
      maxTimeSinceLastRequestMs: 60_000,
      backoffTimeMs,
      playbackCookie: cookieFor(grant),
      videoId: grant.video.id,
    }).finish(),
  );

export const errorPart = (type: string): Buffer =>
  part(UMPPartId.SABR_ERROR, protos.SabrError.encode({ type, code: 2 }).finish());

export const redirectPart = (url: string): Buffer =>
  part(UMPPartId.SABR_REDIRECT, protos.SabrRedirect.encode({ url }).finish());

export const reloadPart = ({ video }: Grant): Buffer =>
  part(
    UMPPartId.RELOAD_PLAYER_RESPONSE,
    protos.ReloadPlaybackContext.encode({ reloadPlaybackParams: { token: reloadTokenFor(video.id) } }).finish(),
  );

export const adContextParts = (grant: Grant): Buffer[] => [
  part(
    UMPPartId.SABR_CONTEXT_UPDATE,
    protos.SabrContextUpdate.encode({ type: AD_CONTEXT_TYPE, value: adContextFor(grant), writePolicy: 1 }).finish(),
  ),
  part(
    UMPPartId.SABR_CONTEXT_SENDING_POLICY,
    protos.SabrContextSendingPolicy.encode({
      startPolicy: [AD_CONTEXT_TYPE],
      stopPolicy: [],
      discardPolicy: [],
    }).finish(),
  ),
];

export function formatPart({ video }: Grant, format: Format): Buffer {
  const totalMs = String(Math.round(format.seconds * 1000));
  const metadata = protos.FormatInitializationMetadata.encode({
    videoId: video.id,
    formatId: formatId(format),
    mimeType: format.mimeType,
    endTimeMs: totalMs,
    endSegmentNum: String(format.segments.length - 1),
    endTimeTicks: totalMs,
    endTimeTimescale: '1000',
  });
  return part(UMPPartId.FORMAT_INITIALIZATION_METADATA, metadata.finish());
}

/**
 * A header, the media in several parts, and an end. A `short` segment has fewer bytes than its header states.
 * Zeros are written out, since the real player takes an absent number for an invalid one.
 */
export async function segmentParts(
  { video, sabrTiming }: Grant,
  format: Format,
  segment: Segment,
  short: boolean,
): Promise<Buffer[]> {
  const { number, start, end } = segment;
  const headerId = (number % 50) + (format.mimeType.startsWith('video') ? 50 : 0);
  const header = protos.MediaHeader.encode({
    headerId,
    videoId: video.id,
    itag: format.itag,
    lmt: format.lastModified,
    xtags: format.xtags || undefined,
    formatId: formatId(format),
    segmentByteRangeStart: String(start),
    isInitializationSegment: number === 0,
    segmentNum: number,
    ...(sabrTiming === 'time-range'
      ? {
          timeRange: {
            startTicks: String(segment.startMs * 48),
            durationTicks: String(segment.durationMs * 48),
            timescale: 48_000,
          },
        }
      : { startMs: String(segment.startMs), durationMs: String(segment.durationMs) }),
    segmentLengthBytes: String(end - start),
  });
  const bytes = await buffer(Readable.from(fileBytes(format.file, start, short ? end - 100 : end)));
  const parts = [part(UMPPartId.MEDIA_HEADER, header.finish())];
  for (let at = 0; at < bytes.length; at += MEDIA_PART_BYTES) {
    parts.push(part(UMPPartId.MEDIA, Buffer.concat([Buffer.of(headerId), bytes.subarray(at, at + MEDIA_PART_BYTES)])));
  }
  return [...parts, part(UMPPartId.MEDIA_END, Buffer.of(headerId))];
}

import { VIDEO_ID } from '../../../shared/links';
import type { ReplayGain } from '../../audio/loudness';
import { type Tag, userFrames, withUserFrames } from './id3';
import type { AudioDigest } from './writer';

/** What marks a file as ours, and says what it was made from. */
export interface Provenance {
  videoId: string;
  /** Empty for the whole video, else `clip:FROM-TO` or `chapter:N`. */
  part: string;
  itag: number;
  kbps: number;
  isFallback: boolean;
  digest?: AudioDigest;
}

const FORMAT_VERSION = '1';

export function withProvenance(tag: Tag, from: Provenance, { gainDb, peak }: ReplayGain): Tag {
  return withUserFrames(tag, {
    TUNEKEEP_FORMAT: FORMAT_VERSION,
    TUNEKEEP_VIDEO_ID: from.videoId,
    TUNEKEEP_PART: from.part || undefined,
    TUNEKEEP_SOURCE_ITAG: String(from.itag),
    TUNEKEEP_SOURCE_KBPS: String(from.kbps),
    TUNEKEEP_FALLBACK: from.isFallback ? '1' : undefined,
    TUNEKEEP_AUDIO: from.digest && `${from.digest.sha256}:${from.digest.bytes}`,
    REPLAYGAIN_TRACK_GAIN: gainDb === undefined ? undefined : `${gainDb.toFixed(2)} dB`,
    REPLAYGAIN_TRACK_PEAK: peak.toFixed(6),
  });
}

export function provenanceOf(tag: Tag): Provenance | undefined {
  const frames = userFrames(tag);
  const read = (name: string): string => frames.get(`TUNEKEEP_${name}`) ?? '';
  if (!VIDEO_ID.test(read('VIDEO_ID'))) return undefined;
  const [, sha256, bytes] = /^([0-9a-f]{64}):(\d+)$/.exec(read('AUDIO')) ?? [];
  return {
    videoId: read('VIDEO_ID'),
    part: read('PART'),
    itag: Number(read('SOURCE_ITAG')) || 0,
    kbps: Number(read('SOURCE_KBPS')) || 0,
    isFallback: read('FALLBACK') === '1',
    digest: sha256 ? { sha256, bytes: Number(bytes) } : undefined,
  };
}

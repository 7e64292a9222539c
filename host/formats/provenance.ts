import { Doubt } from '../../shared/doubts';
import { MAX_NAME_LENGTH } from '../../shared/fields';
import { FILING_NAMES, type Filing, filingOf } from '../../shared/filing';
import { VIDEO_ID } from '../../shared/links';
import { formatPart, type Part, parsePart } from '../../shared/part';
import { formatRanges, parseRanges, type TimeRange } from '../../shared/time-ranges';
import { Edition, NameSource } from '../../shared/tracks';
import type { AudioDigest, FileTags } from './audio-format';

/** What a file's audio was made from. It marks the file as ours. */
export interface AudioOrigin {
  videoId: string;
  part: Part;
  itag: number;
  kbps: number;
  isFallback: boolean;
  digest?: AudioDigest;
  /** The video's length at the time, which changes when its uploader edits it. Not in version 1. */
  sourceSeconds?: number;
  /** Present when something was cut as not music. */
  kept?: TimeRange[];
}

export interface Provenance extends AudioOrigin {
  /** Music videos for which this, the album's recording, was saved. */
  alsoVideoIds: string[];
  namesFrom?: NameSource;
  doubt?: Doubt;
  /** Present when its album's own list gave the track its place. */
  edition?: Edition;
  filing?: Filing;
  /** A short hash of each field as we wrote it, by which the user's edits are known. Not in version 1. */
  written?: Record<string, string>;
}

type Custom = FileTags['custom'];

const VERSION = '2';

export function originTags(origin: AudioOrigin): Custom {
  return {
    TUNEKEEP_FORMAT: VERSION,
    TUNEKEEP_VIDEO_ID: origin.videoId,
    TUNEKEEP_PART: formatPart(origin.part) || undefined,
    TUNEKEEP_SOURCE_ITAG: String(origin.itag),
    TUNEKEEP_SOURCE_KBPS: String(origin.kbps),
    TUNEKEEP_SOURCE_SECONDS: origin.sourceSeconds?.toFixed(3),
    TUNEKEEP_FALLBACK: origin.isFallback ? '1' : undefined,
    TUNEKEEP_AUDIO: origin.digest && `${origin.digest.sha256}:${origin.digest.bytes}`,
    TUNEKEEP_KEPT: origin.kept && formatRanges(origin.kept),
  };
}

export function alsoTags(videoIds: string[]): Custom {
  return { TUNEKEEP_ALSO_VIDEO_IDS: videoIds.join(' ') || undefined };
}

export function namingTags({ namesFrom, written = {} }: Pick<Provenance, 'namesFrom' | 'written'>): Custom {
  const hashes = Object.entries(written).map((pair) => pair.join(':'));
  return { TUNEKEEP_NAMES_FROM: namesFrom, TUNEKEEP_WRITTEN: hashes.join(' ') || undefined };
}

const filingKey = (name: string): string => `TUNEKEEP_${name.toUpperCase()}`;

/** Only those that are known, so that the others stay. */
export function filingTags(filing: Filing): Custom {
  return Object.fromEntries(FILING_NAMES.flatMap((name) => (filing[name] ? [[filingKey(name), filing[name]]] : [])));
}

export function filingIn(custom: Custom): Filing {
  return filingOf((name) => custom[filingKey(name)]);
}

export function editionTags(edition: Edition | undefined): Custom {
  return { TUNEKEEP_EDITION: edition };
}

export function doubtTags(doubt: Doubt | undefined): Custom {
  return { TUNEKEEP_DOUBT: doubt && JSON.stringify(doubt) };
}

/** Releases before 1.2.0 noted only where the names came from. */
export function doubtOfFile(
  { namesFrom, doubt }: Pick<Provenance, 'namesFrom' | 'doubt'>,
  { artist, title }: Pick<FileTags, 'artist' | 'title'>,
): Doubt | undefined {
  if (namesFrom === 'user') return undefined;
  if (doubt || (namesFrom !== 'channel' && namesFrom !== 'guess')) return doubt;
  if (namesFrom === 'channel') return { reason: 'channel' };
  const canSwap = [artist, title].every((name) => name.trim() && name.length <= MAX_NAME_LENGTH);
  return { reason: 'unconfirmed', other: canSwap ? { artist: title, title: artist } : undefined };
}

function doubtIn(text: string): Doubt | undefined {
  try {
    return text ? Doubt.parse(JSON.parse(text)) : undefined;
  } catch {
    // A tag editor has garbled it.
    return { reason: 'unconfirmed' };
  }
}

export function provenanceOf({ custom }: FileTags): Provenance | undefined {
  const read = (name: string): string => custom[`TUNEKEEP_${name}`] ?? '';
  if (!VIDEO_ID.test(read('VIDEO_ID'))) return undefined;
  const [, sha256, bytes] = /^([0-9a-f]{64}):(\d+)$/.exec(read('AUDIO')) ?? [];
  const written = [...read('WRITTEN').matchAll(/(\w+):(\w+)/g)].map(([, field, hash]) => [field, hash]);
  return {
    videoId: read('VIDEO_ID'),
    part: parsePart(read('PART')),
    itag: Number(read('SOURCE_ITAG')) || 0,
    kbps: Number(read('SOURCE_KBPS')) || 0,
    isFallback: read('FALLBACK') === '1',
    digest: sha256 ? { sha256, bytes: Number(bytes) } : undefined,
    sourceSeconds: Number(read('SOURCE_SECONDS')) || undefined,
    kept: parseRanges(read('KEPT')),
    alsoVideoIds: read('ALSO_VIDEO_IDS')
      .split(' ')
      .filter((id) => VIDEO_ID.test(id)),
    namesFrom: NameSource.options.find((each) => each === read('NAMES_FROM')),
    doubt: doubtIn(read('DOUBT')),
    edition: Edition.options.find((each) => each === read('EDITION')),
    filing: FILING_NAMES.some((name) => custom[filingKey(name)]) ? filingIn(custom) : undefined,
    written: written.length ? Object.fromEntries(written) : undefined,
  };
}

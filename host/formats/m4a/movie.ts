import { words } from '../file-bytes';
import { box, handler, long } from './boxes';

/** The `moov` box of a file with one AAC track, as ISO 14496-12 and -14 lay it out. */

export interface TrackIndex {
  sampleRate: number;
  channels: number;
  /** The codec's AudioSpecificConfig. */
  setup: Buffer;
  /** Samples at the start that only prepare the decoder. */
  skipped: number;
  durations: { packets: number; samples: number }[];
  /** One word for each packet. */
  sizes: Buffer;
  /** Where each chunk of packets starts. All but the last hold `PACKETS_PER_CHUNK`. */
  chunkOffsets: number[];
  bytes: number;
}

export const PACKETS_PER_CHUNK = 256;
const MAX_WORD = 2 ** 32 - 1;
const UNIT_MATRIX = words(0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000);
const FULL_VOLUME = 0x0100_0000;
const UNDETERMINED_LANGUAGE = 0x55c4_0000;
const ENABLED_IN_MOVIE = 3;

export function movieOf(track: TrackIndex): Buffer {
  const { sampleRate, skipped, durations } = track;
  const total = durations.reduce((sum, { packets, samples }) => sum + packets * samples, 0);
  const played = total - skipped;
  // Times take 64 bits only from about 27 hours on, since some players know only 32.
  const version = total > MAX_WORD ? 1 << 24 : 0;
  const time = (value: number): number[] => (version ? long(value) : [value]);
  const undated = [...time(0), ...time(0)];

  const movieHeader = words(version, ...undated, sampleRate, ...time(played), 0x10000, FULL_VOLUME, 0, 0);
  const trackHeader = words(version + ENABLED_IN_MOVIE, ...undated, 1, 0, ...time(played), 0, 0, 0, FULL_VOLUME);
  const edits = skipped
    ? [box('edts', box('elst', words(version, 1, ...time(played), ...time(skipped), 0x10000)))]
    : [];
  const inThisFile = box('dinf', box('dref', words(0, 1), box('url ', words(1))));
  const media = box(
    'mdia',
    box('mdhd', words(version, ...undated, sampleRate, ...time(total), UNDETERMINED_LANGUAGE)),
    handler('soun'),
    box('minf', box('smhd', words(0, 0)), inThisFile, tablesOf(track, total / sampleRate)),
  );
  return box(
    'moov',
    box('mvhd', movieHeader, UNIT_MATRIX, Buffer.alloc(24), words(2)),
    box('trak', box('tkhd', trackHeader, UNIT_MATRIX, words(0, 0)), ...edits, media),
  );
}

function tablesOf(track: TrackIndex, seconds: number): Buffer {
  const { durations, sizes, chunkOffsets } = track;
  const packets = sizes.length / 4;
  const chunks = chunkOffsets.length;
  const inLast = packets - (chunks - 1) * PACKETS_PER_CHUNK;
  const runs = [...(chunks > 1 ? [words(1, PACKETS_PER_CHUNK, 1)] : []), words(chunks, inLast, 1)];
  const isHuge = (chunkOffsets.at(-1) ?? 0) > MAX_WORD;
  const offsets = Buffer.concat(chunkOffsets.map((offset) => (isHuge ? words(...long(offset)) : words(offset))));
  return box(
    'stbl',
    box('stsd', words(0, 1), codecOf(track, Math.round((track.bytes * 8) / seconds))),
    box('stts', words(0, durations.length), Buffer.concat(durations.map((run) => words(run.packets, run.samples)))),
    box('stsc', words(0, runs.length), ...runs),
    box('stsz', words(0, 0, packets), sizes),
    box(isHuge ? 'co64' : 'stco', words(0, chunks), offsets),
  );
}

function codecOf({ sampleRate, channels, setup }: TrackIndex, bitrate: number): Buffer {
  const descriptor = (tag: number, ...parts: Buffer[]): Buffer => {
    const content = Buffer.concat(parts);
    return Buffer.concat([Buffer.of(tag, 0x80, 0x80, 0x80 | (content.length >> 7), content.length & 0x7f), content]);
  };
  const mpeg4Audio = Buffer.of(0x40, 0x15, 0, 0, 0);
  const decoder = descriptor(4, mpeg4Audio, words(bitrate, bitrate), descriptor(5, setup));
  const stream = descriptor(3, Buffer.of(0, 1, 0), decoder, descriptor(6, Buffer.of(2)));
  const entry = words(0, 1, 0, 0, channels * 0x10000 + 16, 0, (sampleRate % 0x10000) * 0x10000);
  return box('mp4a', entry, box('esds', words(0), stream));
}

import { pipeline } from 'node:stream/promises';
import { messageOf, TunekeepError } from '../../../shared/errors';
import { formatTime } from '../../../shared/time';
import { DownloadFile } from '../../audio/download-file';
import { type FfmpegSetup, type Running, startFfmpeg } from '../../audio/ffmpeg/run';
import { LoudnessMeter, type ReplayGain } from '../../audio/loudness';
import { DOWNMIX_OPTIONS, PCM_FORMAT, PCM_OPTIONS, PcmReader, SAMPLE_RATE } from '../../audio/pcm';
import { log } from '../../system/log';
import { encode } from './encode';
import { NoSeam } from './encode/seam';
import { type AudioDigest, Mp3Writer } from './writer';
import type { Bitrate } from './xing';

/** One MP3 to make. Outputs are in order and do not overlap. */
export interface Output {
  file: string;
  from?: number;
  to?: number;
  /** Bytes to leave free at the start of the file. */
  tagRoom: Promise<number>;
}

export interface Conversion {
  source: DownloadFile;
  container: 'webm' | 'mp4';
  seconds: number;
  /** Audio that ends before this is incomplete. */
  minSeconds: number;
  bitrate: Bitrate;
  cores: number;
  outputs: Output[];
  onProgress(fraction: number): void;
}

export interface ConvertedAudio {
  seconds: number;
  replayGain: ReplayGain;
  digest: AudioDigest;
}

/** The bytes arrived, but they are not the whole song. */
export class DamagedSource extends Error {}

/** Decodes the source once, as it downloads, into one MP3 for each output. */
export async function convert(
  setup: FfmpegSetup,
  conversion: Conversion,
  signal: AbortSignal,
): Promise<ConvertedAudio[]> {
  const done = new AbortController();
  try {
    return await convertOnce(setup, conversion, AbortSignal.any([signal, done.signal]));
  } catch (error) {
    if (!(error instanceof NoSeam)) throw error;
  } finally {
    done.abort();
  }
  log('no seam fits, so this track is encoded on one core');
  return convert(setup, { ...conversion, cores: 1 }, signal);
}

async function convertOnce(setup: FfmpegSetup, conversion: Conversion, signal: AbortSignal): Promise<ConvertedAudio[]> {
  const { outputs, seconds, minSeconds, bitrate, cores } = conversion;
  const decoder = await startDecoder(setup, conversion, signal);
  const reader = new PcmReader(decoder.stdout);
  const lastSample = (outputs.at(-1)?.to ?? seconds) * SAMPLE_RATE;
  const converted: ConvertedAudio[] = [];

  for (const { file, from = 0, to = Infinity, tagRoom } of outputs) {
    const start = Math.round(from * SAMPLE_RATE);
    const meter = new LoudnessMeter();
    const pcm = async function* (): AsyncGenerator<Buffer> {
      for await (const _ of reader.readTo(start)) conversion.onProgress(reader.position / lastSample);
      for await (const chunk of reader.readTo(Math.round(to * SAMPLE_RATE))) {
        meter.add(chunk);
        conversion.onProgress(reader.position / lastSample);
        yield chunk;
      }
      if (reader.hasEnded) await checkEnding(decoder, reader.position / SAMPLE_RATE, minSeconds, seconds);
      if (reader.position <= start)
        throw new TunekeepError('clip.invalid', `The audio ends before ${formatTime(from)}`);
    };
    const writer = await Mp3Writer.create(file, tagRoom, bitrate);
    try {
      const expectedSeconds = Math.min(to, seconds) - from;
      await encode(setup, pcm(), (frames) => writer.add(frames), { bitrate, expectedSeconds, cores }, signal);
      const samples = reader.position - start;
      converted.push({
        seconds: samples / SAMPLE_RATE,
        replayGain: meter.result(),
        digest: await writer.finish(samples),
      });
    } finally {
      await writer.close();
    }
  }
  return converted;
}

async function startDecoder(
  setup: FfmpegSetup,
  { source, container }: Conversion,
  signal: AbortSignal,
): Promise<Running> {
  const output = { outputFormat: PCM_FORMAT, outputOptions: ['-map', '0:a:0', ...PCM_OPTIONS, ...DOWNMIX_OPTIONS] };
  if (container === 'mp4') {
    // An MP4 may keep its index at the end, so it cannot be piped.
    await source.completed(signal);
    return startFfmpeg(setup, { inputFile: DownloadFile.fileName, inputFormat: 'mp4', ...output }, signal);
  }
  const decoder = startFfmpeg(setup, { inputFormat: 'matroska', ...output }, signal);
  // If feeding fails the audio ends early, which the length check reports.
  pipeline(source.read(signal), decoder.stdin).catch(() => decoder.stdin.destroy());
  return decoder;
}

/** ffmpeg exits 0 on half a file, so the length is what counts. */
async function checkEnding(decoder: Running, decoded: number, minSeconds: number, seconds: number): Promise<void> {
  await decoder.exited.catch((error: unknown) => {
    const isAboutInput = error instanceof TunekeepError && /invalid data|end of file|EBML|moov/i.test(messageOf(error));
    throw isAboutInput ? new DamagedSource('the audio cannot be decoded') : error;
  });
  if (decoded < minSeconds || decoded === 0) {
    throw new DamagedSource(`the audio ends at ${formatTime(decoded)} of ${formatTime(seconds)}`);
  }
}

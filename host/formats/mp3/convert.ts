import { pipeline } from 'node:stream/promises';
import { messageOf, TunekeepError } from '../../../shared/errors';
import { formatTime } from '../../../shared/time';
import { lengthOf } from '../../../shared/time-ranges';
import { DownloadFile } from '../../audio/download-file';
import { faded } from '../../audio/fade';
import { type FfmpegSetup, type Running, startFfmpeg } from '../../audio/ffmpeg/run';
import { LoudnessMeter } from '../../audio/loudness';
import { DOWNMIX_OPTIONS, PCM_FORMAT, PCM_OPTIONS, PcmReader, SAMPLE_RATE } from '../../audio/pcm';
import { log } from '../../system/log';
import { DamagedSource, type Output, type ProducedAudio, type Production, type SourceStream } from '../audio-format';
import { encode } from './encode';
import { bitrateFor } from './encode/encoder';
import { NoSeam } from './encode/seam';
import { SAMPLES_PER_FRAME } from './frames';
import { Mp3Writer } from './writer';

/** Samples of each neighbouring track that are encoded too, and trimmed by the gapless header, so that joins do not click. */
const NEIGHBOUR_SAMPLES = SAMPLES_PER_FRAME;

const sampleAt = (seconds = Infinity): number => Math.round(seconds * SAMPLE_RATE);

/** Decodes the source once, as it downloads, into one MP3 for each output. */
export async function convert(job: Production, signal: AbortSignal): Promise<ProducedAudio[]> {
  const done = new AbortController();
  try {
    return await convertOnce(job, AbortSignal.any([signal, done.signal]));
  } catch (error) {
    if (!(error instanceof NoSeam)) throw error;
  } finally {
    done.abort();
  }
  log('no seam fits, so this track is encoded on one core');
  return convert({ ...job, cores: 1 }, signal);
}

async function convertOnce(job: Production, signal: AbortSignal): Promise<ProducedAudio[]> {
  const { outputs, stream, cores } = job;
  const setup = await job.ffmpeg();
  const bitrate = bitrateFor(job.quality, stream.kbps);
  const decoder = await startDecoder(setup, job, signal);
  const reader = new PcmReader(decoder.stdout);
  const lastSample = sampleAt(outputs.at(-1)?.kept.at(-1)?.to ?? stream.seconds);
  const report = (): void => job.onProgress(reader.position / lastSample);

  const produced: ProducedAudio[] = [];
  for (const output of outputs) {
    const piece = new OutputPcm(output);
    const pcm = async function* (): AsyncGenerator<Buffer> {
      yield* piece.read(reader, report);
      if (reader.hasEnded) await checkEnding(decoder, reader.position / SAMPLE_RATE, stream);
      if (piece.samples === 0)
        throw new TunekeepError('clip.invalid', `The audio ends before ${formatTime(output.kept[0]?.from ?? 0)}`);
    };
    const writer = await Mp3Writer.create(output.file, bitrate);
    try {
      const expectedSeconds = lengthOf(output.kept, stream.seconds);
      await encode(setup, pcm(), (frames) => writer.add(frames), { bitrate, expectedSeconds, cores }, signal);
      const digest = await writer.finish(piece.samples, piece.leadIn);
      produced.push({ seconds: piece.samples / SAMPLE_RATE, replayGain: piece.meter.result(), digest });
    } finally {
      await writer.close();
    }
  }
  return produced;
}

/** One output's share of the decoded source. */
class OutputPcm {
  readonly meter = new LoudnessMeter();
  samples = 0;
  leadIn = 0;

  constructor(private readonly output: Output) {}

  async *read(reader: PcmReader, report: () => void): AsyncGenerator<Buffer> {
    const { kept, hasCuts } = this.output;
    const neighbours = hasCuts ? 0 : NEIGHBOUR_SAMPLES;
    for (const { from, to } of kept) {
      const [start, end] = [sampleAt(from), sampleAt(to)];
      this.leadIn = Math.min(start, neighbours);
      await reader.seek(start - this.leadIn, report);
      yield* reader.readTo(start);
      let position = start;
      for await (const chunk of reader.readTo(end)) {
        const pcm = hasCuts ? faded(chunk, position, start || -Infinity, end) : chunk;
        this.samples += reader.position - position;
        position = reader.position;
        this.meter.add(pcm);
        report();
        yield pcm;
      }
      yield* reader.readTo(end + neighbours);
    }
  }
}

async function startDecoder(setup: FfmpegSetup, { source, stream }: Production, signal: AbortSignal): Promise<Running> {
  const output = { outputFormat: PCM_FORMAT, outputOptions: ['-map', '0:a:0', ...PCM_OPTIONS, ...DOWNMIX_OPTIONS] };
  if (stream.container === 'mp4') {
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
async function checkEnding(decoder: Running, decoded: number, { minSeconds, seconds }: SourceStream): Promise<void> {
  await decoder.exited.catch((error: unknown) => {
    const isAboutInput = error instanceof TunekeepError && /invalid data|end of file|EBML|moov/i.test(messageOf(error));
    throw isAboutInput ? new DamagedSource('the audio cannot be decoded') : error;
  });
  if (decoded < minSeconds || decoded === 0) {
    throw new DamagedSource(`the audio ends at ${formatTime(decoded)} of ${formatTime(seconds)}`);
  }
}

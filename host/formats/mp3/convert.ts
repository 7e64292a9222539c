import { TunekeepError } from '../../../shared/errors';
import { formatTime } from '../../../shared/time';
import { isEverything, lengthOf } from '../../../shared/time-ranges';
import { faded } from '../../audio/fade';
import { LoudnessMeter } from '../../audio/loudness';
import { PcmReader, SAMPLE_RATE } from '../../audio/pcm';
import { log } from '../../system/log';
import type { Output, ProducedAudio, Production } from '../audio-format';
import { checkEnding, startDecoder } from './decoder';
import { encode, encoderCount } from './encode';
import { bitrateFor } from './encode/encoder';
import { NoSeam } from './encode/seam';
import { SAMPLES_PER_FRAME } from './frames';
import { convertInOnePass } from './one-pass';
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
  const [first] = outputs;
  if (first && isEverything(first.kept) && encoderCount({ expectedSeconds: stream.seconds, cores }) === 1)
    return [await convertInOnePass(job, first.file, signal)];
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

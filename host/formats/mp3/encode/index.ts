import type { FfmpegSetup } from '../../../audio/ffmpeg/run';
import { SAMPLE_RATE } from '../../../audio/pcm';
import { allOrNone } from '../../../system/tasks';
import { SAMPLES_PER_FRAME } from '../frames';
import type { Bitrate } from '../xing';
import { Encoder } from './encoder';
import { StripedEncode } from './striped';

/** Below this much audio each, starting another encoder costs more than it saves. */
const MIN_SECONDS_PER_ENCODER = 20;
/** Past this, the one decoder cannot keep them fed. */
const MAX_ENCODERS = 6;
/** PCM waiting for all encoders together, which bounds the host's memory. */
const BUFFERED_SECONDS = 60;
const SINGLE_BACKLOG_BYTES = 1 << 20;

export interface EncodePlan {
  bitrate: Bitrate;
  /** Only shapes the stripes; the PCM may be of any length. */
  expectedSeconds: number;
  cores: number;
}

export function encoderCount({ expectedSeconds, cores }: Omit<EncodePlan, 'bitrate'>): number {
  return Math.max(1, Math.min(cores, MAX_ENCODERS, Math.floor(expectedSeconds / MIN_SECONDS_PER_ENCODER)));
}

/** Turns PCM into MP3 frames, in order. May throw NoSeam when more than one core is allowed. */
export async function encode(
  setup: FfmpegSetup,
  pcm: AsyncIterable<Buffer>,
  write: (frames: Buffer[]) => Promise<void>,
  { bitrate, expectedSeconds, cores }: EncodePlan,
  signal: AbortSignal,
): Promise<void> {
  const count = encoderCount({ expectedSeconds, cores });
  await allOrNone(signal, [
    async (stop) => {
      const startEncoder = (backlogBytes: number): Encoder => new Encoder(setup, bitrate, backlogBytes, stop);
      if (count < 2) return encodeAlone(startEncoder(SINGLE_BACKLOG_BYTES), pcm, write);
      // Equal stripes, the same number for each encoder, so that all finish together.
      const stripes = count * Math.ceil(expectedSeconds / BUFFERED_SECONDS);
      const stripeFrames = Math.ceil((expectedSeconds * SAMPLE_RATE) / SAMPLES_PER_FRAME / stripes);
      return new StripedEncode(count, stripeFrames, startEncoder).run(pcm, write, stop);
    },
  ]);
}

async function encodeAlone(
  encoder: Encoder,
  pcm: AsyncIterable<Buffer>,
  write: (frames: Buffer[]) => Promise<void>,
): Promise<void> {
  const feed = async (): Promise<void> => {
    for await (const chunk of pcm) await encoder.write(chunk);
    await encoder.end();
  };
  const drain = async (): Promise<void> => {
    for await (const frames of encoder.frames()) await write(frames);
  };
  await Promise.all([feed(), drain()]);
}

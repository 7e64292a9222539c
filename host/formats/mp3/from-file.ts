import { availableParallelism } from 'node:os';
import path from 'node:path';
import { MAIN_FIELDS, pickFields } from '../../../shared/fields';
import type { Quality } from '../../../shared/settings';
import { CONTAINERS, decodeFile } from '../../audio/decode';
import type { FfmpegSetup } from '../../audio/ffmpeg/run';
import { LoudnessMeter } from '../../audio/loudness';
import { BYTES_PER_SAMPLE } from '../../audio/pcm';
import { formatOfFile, readerOf } from '..';
import { mp3 } from '.';
import { type EncodePlan, encode } from './encode';
import { bitrateFor } from './encode/encoder';
import { NoSeam } from './encode/seam';
import { Mp3Writer } from './writer';

/** For another tool's file, whose source we do not know. */
const BEST_KBPS = 320;

/** Makes an MP3 beside a file in the work folder, with its fields. It has none of our own tags, and is no track of ours. */
export async function mp3OfFile(
  setup: FfmpegSetup,
  source: string,
  { quality, kbps = BEST_KBPS }: { quality: Quality; kbps?: number },
  signal: AbortSignal,
): Promise<string> {
  const reader = await readerOf(source);
  const file = path.join(setup.folder, 'mp3.part');
  const plan = { bitrate: bitrateFor(quality, kbps), expectedSeconds: await reader.secondsOf(source).catch(() => 0) };
  const attempt = (cores: number): Promise<LoudnessMeter> => convert(setup, source, file, { ...plan, cores }, signal);
  const meter = await attempt(availableParallelism()).catch((error) =>
    error instanceof NoSeam ? attempt(1) : Promise.reject(error),
  );
  await mp3.writeTags(file, {
    ...pickFields(await reader.read(source, true), MAIN_FIELDS),
    replayGain: meter.result(),
  });
  return file;
}

async function convert(
  setup: FfmpegSetup,
  source: string,
  file: string,
  plan: EncodePlan,
  signal: AbortSignal,
): Promise<LoudnessMeter> {
  const meter = new LoudnessMeter();
  const done = new AbortController();
  const stop = AbortSignal.any([signal, done.signal]);
  let samples = 0;
  const pcm = async function* (): AsyncGenerator<Buffer> {
    for await (const chunk of decodeFile(setup, source, CONTAINERS[formatOfFile(source) ?? 'flac'], stop)) {
      meter.add(chunk);
      samples += chunk.length / BYTES_PER_SAMPLE;
      yield chunk;
    }
  };
  const writer = await Mp3Writer.create(file, plan.bitrate);
  try {
    await encode(setup, pcm(), (frames) => writer.add(frames), plan, stop);
    await writer.finish(samples, 0);
    return meter;
  } finally {
    done.abort();
    await writer.close();
  }
}

import path from 'node:path';
import { type FfmpegSetup, startFfmpeg } from './ffmpeg/run';
import { LoudnessMeter, type ReplayGain } from './loudness';
import { DOWNMIX_OPTIONS, PCM_FORMAT, PCM_OPTIONS, PcmReader } from './pcm';

/** ffmpeg's name for the container of each kind of file. */
export const CONTAINERS = { mp3: 'mp3', opus: 'ogg', m4a: 'mp4', flac: 'flac' } as const;
export type Container = (typeof CONTAINERS)[keyof typeof CONTAINERS];

/** The PCM of a file in the work folder, in whole samples. */
export async function* decodeFile(
  setup: FfmpegSetup,
  file: string,
  container: Container,
  signal: AbortSignal,
  pcmOptions: string[] = PCM_OPTIONS,
): AsyncGenerator<Buffer> {
  const outputOptions = ['-map', '0:a:0', ...pcmOptions, ...DOWNMIX_OPTIONS];
  const command = { inputFile: path.basename(file), inputFormat: container, outputFormat: PCM_FORMAT, outputOptions };
  const decoder = startFfmpeg(setup, command, signal);
  yield* new PcmReader(decoder.stdout).readTo(Infinity);
  await decoder.exited;
}

export async function measureLoudness(pcm: AsyncIterable<Buffer>): Promise<ReplayGain> {
  const meter = new LoudnessMeter();
  for await (const chunk of pcm) meter.add(chunk);
  return meter.result();
}

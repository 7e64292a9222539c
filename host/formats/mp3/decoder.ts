import { pipeline } from 'node:stream/promises';
import { messageOf, TunekeepError } from '../../../shared/errors';
import { formatTime } from '../../../shared/time';
import { DownloadFile } from '../../audio/download-file';
import { type Command, type FfmpegSetup, type Running, startFfmpeg } from '../../audio/ffmpeg/run';
import { DOWNMIX_OPTIONS, PCM_FORMAT, PCM_OPTIONS } from '../../audio/pcm';
import { DamagedSource, type Production, type SourceStream } from '../audio-format';

export const AS_STEREO = ['-map', '0:a:0', ...PCM_OPTIONS, ...DOWNMIX_OPTIONS];

export async function startDecoder(
  setup: FfmpegSetup,
  { source, stream }: Production,
  signal: AbortSignal,
  alsoWrite?: Command['alsoWrite'],
): Promise<Running> {
  const output = { outputFormat: PCM_FORMAT, outputOptions: AS_STEREO, alsoWrite };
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
export async function checkEnding(
  decoder: Running,
  decoded: number,
  { minSeconds, seconds }: SourceStream,
): Promise<void> {
  await decoder.exited.catch((error: unknown) => {
    const isAboutInput = error instanceof TunekeepError && /invalid data|end of file|EBML|moov/i.test(messageOf(error));
    throw isAboutInput ? new DamagedSource('the audio cannot be decoded') : error;
  });
  if (decoded < minSeconds || decoded === 0) {
    throw new DamagedSource(`the audio ends at ${formatTime(decoded)} of ${formatTime(seconds)}`);
  }
}

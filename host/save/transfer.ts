import type { Progress } from '../../shared/tracks';
import type { DownloadFile } from '../audio/download-file';
import type { FfmpegSetup } from '../audio/ffmpeg/run';
import { type ConvertedAudio, convert, DamagedSource, type Output } from '../formats/mp3/convert';
import { bitrateFor } from '../formats/mp3/encode/encoder';
import { allOrNone } from '../system/tasks';
import { BadStream } from '../youtube/context';
import type { RouteAudio } from '../youtube/routes/route-audio';
import type { SaveRequest } from './request';

const REPORT_EVERY_MS = 100;

/** Downloads an offer and converts it as it arrives. */
export async function downloadAndConvert(
  { settings, context, freeCores }: SaveRequest,
  offer: RouteAudio,
  { setup, source, outputs }: { setup: FfmpegSetup; source: DownloadFile; outputs: Output[] },
): Promise<ConvertedAudio[]> {
  const { container, seconds, minSeconds, kbps, format } = offer.stream;
  await source.startOrResume(offer.resumeKey);
  const meter = new ProgressMeter(source, format.contentLength, context.onProgress);
  // A clip needs no bytes past its end.
  const hasEnough = new AbortController();
  try {
    const [, converted] = await allOrNone(context.signal, [
      (stop) =>
        source
          .fill(offer.download(source.size, AbortSignal.any([stop, hasEnough.signal])), () => meter.report())
          .catch((error) => (hasEnough.signal.aborted ? undefined : Promise.reject(error))),
      async (stop) => {
        const bitrate = bitrateFor(settings.quality, kbps);
        const onProgress = (fraction: number): void => meter.report(fraction);
        const audio = await convert(
          setup,
          { source, container, seconds, minSeconds, bitrate, cores: freeCores(), outputs, onProgress },
          stop,
        );
        if (outputs.at(-1)?.to) hasEnough.abort();
        return audio;
      },
    ]);
    return converted;
  } catch (error) {
    throw error instanceof DamagedSource ? new BadStream(`It is damaged: ${error.message}`) : error;
  }
}

/** Joins download and conversion into one figure, with speed and time left. */
class ProgressMeter {
  private start: { at: number; bytes: number } | undefined;
  private reportedAt = 0;
  private converted = 0;

  constructor(
    private readonly source: DownloadFile,
    private readonly totalBytes: number | undefined,
    private readonly onProgress: (progress: Progress) => void,
  ) {}

  report(converted = this.converted): void {
    const now = Date.now();
    const { size } = this.source;
    this.converted = Math.min(1, converted);
    this.start ??= { at: now, bytes: size };
    if (now - this.reportedAt < REPORT_EVERY_MS) return;
    this.reportedAt = now;
    const downloaded = this.totalBytes ? size / this.totalBytes : Math.ceil(this.converted);
    const fraction = 0.2 * downloaded + 0.8 * this.converted;
    const elapsed = (now - this.start.at) / 1000;
    const isSteady = elapsed > 0.5 && fraction > 0;
    const pace = this.converted || fraction;
    this.onProgress({
      phase: downloaded < 1 ? 'downloading' : 'converting',
      fraction,
      bytesPerSecond: isSteady && downloaded < 1 ? Math.round((size - this.start.bytes) / elapsed) : undefined,
      secondsLeft: isSteady ? Math.ceil((elapsed * (1 - pace)) / pace) : undefined,
    });
  }
}

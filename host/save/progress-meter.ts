import type { Progress } from '../../shared/tracks';
import type { DownloadFile } from '../audio/download-file';

const REPORT_EVERY_MS = 100;

/** Joins download and conversion into one figure, with speed and time left. */
export class ProgressMeter {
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

import type { Quality } from '../../../shared/settings';
import { Bell } from '../../system/together';
import { type Running, startFfmpeg, type Workbench } from '../ffmpeg/run';
import { splitFrames } from '../mp3/frames';
import type { Bitrate } from '../mp3/xing';
import { PCM_FORMAT, PCM_OPTIONS } from '../pcm';

const STEPS = [160, 192, 256, 320];

export function bitrateFor(quality: Quality, sourceKbps: number): Bitrate {
  if (quality === 'v0') return 'v0';
  return (quality === 'match' && STEPS.find((step) => step >= sourceKbps)) || 320;
}

/** One LAME process: PCM in, bare MP3 frames out. */
export class Encoder {
  private readonly process: Running;
  private readonly progressed = new Bell();
  private unsentBytes = 0;

  constructor(
    bench: Workbench,
    bitrate: Bitrate,
    private readonly signal: AbortSignal,
  ) {
    const rate = bitrate === 'v0' ? ['-q:a', '0'] : ['-b:a', `${bitrate}k`];
    this.process = startFfmpeg(
      bench,
      {
        inputFormat: PCM_FORMAT,
        inputOptions: [...PCM_OPTIONS, '-probesize', '32'],
        outputFormat: 'mp3',
        outputOptions: ['-c:a', 'libmp3lame', ...rate, '-write_xing', '0', '-id3v2_version', '0'],
      },
      signal,
    );
  }

  /** Queues PCM, and returns once no more than `backlogBytes` are waiting for the encoder. */
  async write(pcm: Buffer, backlogBytes: number): Promise<void> {
    this.unsentBytes += pcm.length;
    this.process.stdin.write(pcm, () => {
      this.unsentBytes -= pcm.length;
      this.progressed.ring();
    });
    await this.progressed.until(() => this.unsentBytes <= backlogBytes, this.signal);
  }

  end(): void {
    this.process.stdin.end();
  }

  async *frames(): AsyncGenerator<Buffer[]> {
    yield* splitFrames(this.process.stdout);
    await this.process.exited;
  }
}

import type { Quality } from '../../../../shared/settings';
import { type FfmpegSetup, type Running, startFfmpeg } from '../../../audio/ffmpeg/run';
import { PCM_FORMAT, PCM_OPTIONS } from '../../../audio/pcm';
import { Condition } from '../../../system/tasks';
import { splitFrames } from '../frames';
import type { Bitrate } from '../xing';
import { borrowRing, returnRing } from './rings';

const STEPS = [160, 192, 256, 320];
const PIECE_BYTES = 1 << 19;

export function bitrateFor(quality: Quality, sourceKbps: number): Bitrate {
  if (quality === 'v0') return 'v0';
  return (quality === 'match' && STEPS.find((step) => step >= sourceKbps)) || 320;
}

/** For bare frames, without any header or tag. */
export function lameOptions(bitrate: Bitrate): string[] {
  const rate = bitrate === 'v0' ? ['-q:a', '0'] : ['-b:a', `${bitrate}k`];
  return ['-c:a', 'libmp3lame', ...rate, '-write_xing', '0', '-id3v2_version', '0'];
}

/** One LAME process: PCM in, bare MP3 frames out. */
export class Encoder {
  private readonly process: Running;
  private readonly progressed = new Condition();
  /** PCM waits here. Holding on to the decoder's own chunks instead keeps the garbage collector busy. */
  private readonly ring: Buffer<ArrayBuffer>;
  private queuedBytes = 0;
  private sentBytes = 0;
  private isSending = false;

  constructor(
    setup: FfmpegSetup,
    bitrate: Bitrate,
    backlogBytes: number,
    private readonly signal: AbortSignal,
  ) {
    this.ring = borrowRing(backlogBytes);
    this.process = startFfmpeg(
      setup,
      {
        inputFormat: PCM_FORMAT,
        inputOptions: [...PCM_OPTIONS, '-probesize', '32'],
        outputFormat: 'mp3',
        outputOptions: lameOptions(bitrate),
      },
      signal,
    );
  }

  /** Queues PCM, waiting only while the backlog is full. */
  async write(pcm: Buffer): Promise<void> {
    const room = (): number => this.ring.length - (this.queuedBytes - this.sentBytes);
    for (let copied = 0; copied < pcm.length; ) {
      if (room() === 0) await this.progressed.until(() => room() > 0, this.signal);
      const count = pcm.copy(this.ring, this.queuedBytes % this.ring.length, copied, copied + room());
      copied += count;
      this.queuedBytes += count;
      this.send();
    }
  }

  async end(): Promise<void> {
    await this.progressed.until(() => this.sentBytes === this.queuedBytes, this.signal);
    this.process.stdin.end();
    returnRing(this.ring);
  }

  /** A piece at a time, so that room comes free steadily. */
  private send(): void {
    if (this.isSending || this.sentBytes === this.queuedBytes) return;
    const start = this.sentBytes % this.ring.length;
    const piece = this.ring.subarray(start, start + Math.min(PIECE_BYTES, this.queuedBytes - this.sentBytes));
    this.isSending = true;
    this.process.stdin.write(piece, () => {
      this.isSending = false;
      this.sentBytes += piece.length;
      this.progressed.notify();
      this.send();
    });
  }

  async *frames(): AsyncGenerator<Buffer[]> {
    yield* splitFrames(this.process.stdout);
    await this.process.exited;
  }
}

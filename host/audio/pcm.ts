import { noteSpentChunk } from './memory';

/** PCM here is always 32-bit float stereo at 44.1 kHz; a "sample" is one for each channel. */
export const SAMPLE_RATE = 44_100;
export const BYTES_PER_SAMPLE = 8;
export const PCM_FORMAT = 'f32le';
export const PCM_OPTIONS = ['-ar', String(SAMPLE_RATE), '-ac', '2'];
/** For float output ffmpeg adds surround channels up unscaled, which clips. */
export const DOWNMIX_OPTIONS = ['-rematrix_maxval', '1.0'];

const REWINDABLE_BYTES = 4096 * BYTES_PER_SAMPLE;

/** Hands out a decoder's output in consecutive, sample-exact stretches. */
export class PcmReader {
  /** Samples read so far. */
  position = 0;
  hasEnded = false;
  private readonly chunks: AsyncIterator<Buffer>;
  private rest: Buffer = Buffer.alloc(0);
  private recent: Buffer = Buffer.alloc(0);

  constructor(stream: AsyncIterable<Buffer>) {
    this.chunks = stream[Symbol.asyncIterator]();
  }

  /** Yields whole samples up to position `end`, or to the end of the audio. */
  async *readTo(end: number): AsyncGenerator<Buffer> {
    while (this.position < end) {
      const samples = Math.min(Math.floor(this.rest.length / BYTES_PER_SAMPLE), end - this.position);
      if (samples > 0) {
        const piece = this.rest.subarray(0, samples * BYTES_PER_SAMPLE);
        this.rest = this.rest.subarray(piece.length);
        this.position += samples;
        this.remember(piece);
        yield piece;
        continue;
      }
      const next = await this.chunks.next();
      if (next.done) {
        this.hasEnded = true;
        return;
      }
      noteSpentChunk(next.value.length);
      this.rest = this.rest.length ? Buffer.concat([this.rest, next.value]) : next.value;
    }
  }

  /** Goes forward to a position, or back by up to 4,096 samples. */
  async seek(position: number, onProgress: () => void): Promise<void> {
    for await (const _ of this.readTo(position)) onProgress();
    if (this.position <= position) return;
    const read = this.recent;
    const split = read.length - (this.position - position) * BYTES_PER_SAMPLE;
    if (split < 0) throw new Error('The outputs overlap');
    this.recent = read.subarray(0, split);
    this.rest = Buffer.concat([read.subarray(split), this.rest]);
    this.position = position;
  }

  private remember(piece: Buffer): void {
    const isEnough = piece.length >= REWINDABLE_BYTES;
    this.recent = isEnough ? piece : Buffer.concat([this.recent.subarray(-REWINDABLE_BYTES), piece]);
  }
}

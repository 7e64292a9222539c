import { BYTES_PER_SAMPLE } from '../../../audio/pcm';
import { allOrNone, Condition, unlessAborted } from '../../../system/tasks';
import { SAMPLES_PER_FRAME } from '../frames';
import type { Encoder } from './encoder';
import { joinAtSeam, OVERLAP_FRAMES } from './seam';

const PCM_BYTES_PER_FRAME = SAMPLES_PER_FRAME * BYTES_PER_SAMPLE;
const OVERLAP_BYTES = OVERLAP_FRAMES * PCM_BYTES_PER_FRAME;

interface Lane {
  encoder: Encoder;
  frames: Buffer[];
  hasEnded: boolean;
}

/**
 * Encodes one track on several cores. The PCM is dealt to the encoders in overlapping stripes, in turn,
 * and their frames are joined inside each overlap. A stripe is a whole number of frames, so every encoder
 * keeps a single encode's frame grid, and its jump from one stripe to its next falls in what is discarded.
 */
export class StripedEncode {
  private readonly changed = new Condition();
  private readonly lanes: Lane[];
  private totalBytes: number | undefined;
  private stripesJoined = 0;

  constructor(
    laneCount: number,
    private readonly stripeFrames: number,
    startEncoder: (backlogBytes: number) => Encoder,
  ) {
    const backlogBytes = stripeFrames * PCM_BYTES_PER_FRAME + OVERLAP_BYTES;
    this.lanes = Array.from({ length: laneCount }, () => ({
      encoder: startEncoder(backlogBytes),
      frames: [],
      hasEnded: false,
    }));
  }

  async run(
    pcm: AsyncIterable<Buffer>,
    write: (frames: Buffer[]) => Promise<void>,
    signal: AbortSignal,
  ): Promise<void> {
    // The encoders are stopped by our caller, so after a failure there is no waiting for them here.
    await allOrNone(signal, [
      (stop) => unlessAborted(this.deal(pcm, stop), stop),
      (stop) => this.join(write, stop),
      (stop) => unlessAborted(Promise.all(this.lanes.map((lane) => this.collect(lane))), stop),
    ]);
  }

  private laneOf(stripe: number): Lane {
    return this.lanes[stripe % this.lanes.length] as Lane;
  }

  private async deal(pcm: AsyncIterable<Buffer>, signal: AbortSignal): Promise<void> {
    const stripeBytes = this.stripeFrames * PCM_BYTES_PER_FRAME;
    let position = 0;
    for await (let chunk of pcm) {
      while (chunk.length > 0) {
        const stripe = Math.floor(position / stripeBytes);
        const within = position % stripeBytes;
        const isOverlap = stripe > 0 && within < OVERLAP_BYTES;
        const piece = chunk.subarray(0, (isOverlap ? OVERLAP_BYTES : stripeBytes) - within);
        // A slow disk must hold the encoders back, or their frames would pile up in memory.
        await this.changed.until(() => stripe <= this.stripesJoined + 2 * this.lanes.length, signal);
        if (isOverlap) await this.laneOf(stripe - 1).encoder.write(piece);
        await this.laneOf(stripe).encoder.write(piece);
        position += piece.length;
        chunk = chunk.subarray(piece.length);
      }
    }
    this.totalBytes = position;
    await Promise.all(this.lanes.map(({ encoder }) => encoder.end()));
  }

  private async collect(lane: Lane): Promise<void> {
    for await (const frames of lane.encoder.frames()) {
      lane.frames.push(...frames);
      this.changed.notify();
    }
    lane.hasEnded = true;
    this.changed.notify();
  }

  private async join(write: (frames: Buffer[]) => Promise<void>, signal: AbortSignal): Promise<void> {
    const length = this.stripeFrames + OVERLAP_FRAMES;
    let unwritten: Buffer[] = [];
    for (let stripe = 0, isLast = false; !isLast; stripe++) {
      const lane = this.laneOf(stripe);
      await this.changed.until(() => lane.hasEnded || lane.frames.length >= length, signal);
      const endByte = (stripe * this.stripeFrames + length) * PCM_BYTES_PER_FRAME;
      isLast = this.totalBytes !== undefined && this.totalBytes <= endByte;
      if (isLast) await this.changed.until(() => lane.hasEnded, signal);
      else if (lane.frames.length < length) throw new Error('An encoder ended before its audio did');
      const frames = lane.frames.splice(0, isLast ? lane.frames.length : length);
      const { before, after } = stripe === 0 ? { before: [], after: frames } : joinAtSeam(unwritten, frames);
      await write(before);
      unwritten = after;
      this.stripesJoined = stripe + 1;
      this.changed.notify();
    }
    await write(unwritten);
  }
}

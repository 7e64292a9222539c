import { SAMPLE_RATE } from './mp3/frames';

export interface ReplayGain {
  /** Absent for silence, which no gain can bring to the reference. */
  gainDb?: number;
  peak: number;
}

/** ReplayGain 2.0 aims at this loudness. */
const REFERENCE_LUFS = -18;
const ABSOLUTE_GATE_LUFS = -70;
const STEP_SAMPLES = SAMPLE_RATE / 10;
const STEPS_PER_BLOCK = 4;

// ITU-R BS.1770 K-weighting at 44.1 kHz: a high shelf, then a high-pass whose numerator is 1, -2, 1.
const SHELF_B0 = 1.5308412300503478;
const SHELF_B1 = -2.6509799951547297;
const SHELF_B2 = 1.169079079921587;
const SHELF_A1 = -1.6636551132560204;
const SHELF_A2 = 0.7125954280732254;
const PASS_A1 = -1.989169673629796;
const PASS_A2 = 0.9891990357870393;

const lufsOf = (energy: number): number => -0.691 + 10 * Math.log10(energy);
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * Integrated loudness (BS.1770) of PCM as it passes by. ffmpeg's ebur128 filter gives the same figure,
 * but costs several times as much and cannot start afresh at each chapter.
 */
export class LoudnessMeter {
  private readonly filters = [new Float64Array(4), new Float64Array(4)] as const;
  private readonly steps: number[] = [];
  private energy = 0;
  private filled = 0;
  private peak = 0;

  add(pcm: Buffer): void {
    const aligned = pcm.byteOffset % 4 ? new Uint8Array(pcm) : pcm;
    const values = new Float32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
    for (let start = 0; start < values.length; ) {
      const end = Math.min(values.length, start + (STEP_SAMPLES - this.filled) * 2);
      this.weigh(values, start, end, this.filters[0]);
      this.weigh(values, start + 1, end, this.filters[1]);
      this.filled += (end - start) / 2;
      start = end;
      if (this.filled === STEP_SAMPLES) {
        this.steps.push(this.energy / STEP_SAMPLES);
        this.energy = 0;
        this.filled = 0;
      }
    }
  }

  result(): ReplayGain {
    const blocks = this.steps
      .slice(STEPS_PER_BLOCK - 1)
      .map((_, at) => mean(this.steps.slice(at, at + STEPS_PER_BLOCK)));
    const audible = blocks.filter((energy) => lufsOf(energy) > ABSOLUTE_GATE_LUFS);
    const relativeGate = mean(audible) / 10;
    const counted = audible.filter((energy) => energy > relativeGate);
    return { gainDb: counted.length ? REFERENCE_LUFS - lufsOf(mean(counted)) : undefined, peak: this.peak };
  }

  private weigh(values: Float32Array, start: number, end: number, state: Float64Array): void {
    let shelf1 = state[0] as number;
    let shelf2 = state[1] as number;
    let pass1 = state[2] as number;
    let pass2 = state[3] as number;
    let energy = 0;
    let peak = this.peak;
    for (let index = start; index < end; index += 2) {
      const value = values[index] as number;
      if (Math.abs(value) > peak) peak = Math.abs(value);
      // The tiny offset keeps the filters out of denormal numbers in silence, which are very slow.
      const input = value + 1e-20;
      const shelved = SHELF_B0 * input + shelf1;
      shelf1 = SHELF_B1 * input + shelf2 - SHELF_A1 * shelved;
      shelf2 = SHELF_B2 * input - SHELF_A2 * shelved;
      const weighted = shelved + pass1;
      pass1 = pass2 - 2 * shelved - PASS_A1 * weighted;
      pass2 = shelved - PASS_A2 * weighted;
      energy += weighted * weighted;
    }
    state.set([shelf1, shelf2, pass1, pass2]);
    this.energy += energy;
    this.peak = peak;
  }
}

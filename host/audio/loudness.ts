import { SAMPLE_RATE } from './pcm';

export interface ReplayGain {
  /** Absent for silence, which no gain can bring to the reference. */
  gainDb?: number;
  /** Known only for audio that was decoded. */
  peak?: number;
}

/** ReplayGain 2.0 aims at this loudness. */
export const REFERENCE_LUFS = -18;
const ABSOLUTE_GATE_LUFS = -70;
const STEP_SAMPLES = SAMPLE_RATE / 10;
const STEPS_PER_BLOCK = 4;
const BINS_PER_LU = 100;

/** Blocks of nearly the same loudness, and their summed energy. */
interface Bin {
  blocks: number;
  energy: number;
}

const lufsOf = (energy: number): number => -0.691 + 10 * Math.log10(energy);
const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
const meanEnergy = (bins: Bin[]): number =>
  sumOf(bins.map(({ energy }) => energy)) / sumOf(bins.map(({ blocks }) => blocks));

/**
 * Integrated loudness (BS.1770) of PCM as it passes by. ffmpeg's ebur128 filter gives the same figure,
 * but costs several times as much and cannot start afresh at each chapter.
 */
export class LoudnessMeter {
  private readonly state = new Float64Array(8);
  private readonly lastSteps: number[] = [];
  /** A histogram, so that ten hours take no more memory than a song. */
  private readonly bins = new Map<number, Bin>();
  private energy = 0;
  private filled = 0;
  private peak = 0;

  add(pcm: Buffer): void {
    const aligned = pcm.byteOffset % 4 ? new Uint8Array(pcm) : pcm;
    const values = new Float32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
    for (let start = 0; start < values.length; ) {
      const end = Math.min(values.length, start + (STEP_SAMPLES - this.filled) * 2);
      this.weigh(values, start, end);
      this.filled += (end - start) / 2;
      start = end;
      if (this.filled === STEP_SAMPLES) {
        this.countStep(this.energy / STEP_SAMPLES);
        this.energy = 0;
        this.filled = 0;
      }
    }
  }

  result(): ReplayGain {
    const audible = [...this.bins.values()];
    const relativeGate = meanEnergy(audible) / 10;
    const counted = audible.filter(({ energy, blocks }) => energy / blocks > relativeGate);
    return { gainDb: counted.length ? REFERENCE_LUFS - lufsOf(meanEnergy(counted)) : undefined, peak: this.peak };
  }

  /** Each step ends a block, which overlaps the blocks before it. */
  private countStep(stepEnergy: number): void {
    if (this.lastSteps.push(stepEnergy) < STEPS_PER_BLOCK) return;
    const blockEnergy = sumOf(this.lastSteps) / STEPS_PER_BLOCK;
    this.lastSteps.shift();
    const lufs = lufsOf(blockEnergy);
    if (!(lufs > ABSOLUTE_GATE_LUFS)) return;
    const key = Math.round(lufs * BINS_PER_LU);
    const { blocks, energy } = this.bins.get(key) ?? { blocks: 0, energy: 0 };
    this.bins.set(key, { blocks: blocks + 1, energy: energy + blockEnergy });
  }

  /** Both channels share one loop: each filter waits on its own last result, so the two overlap in the processor. */
  private weigh(values: Float32Array, start: number, end: number): void {
    // These are local because the bundler turns a module's constants into variables, which are slow to read here.
    // In silence the filters would decay into denormal numbers, which are very slow.
    const AGAINST_DENORMALS = 1e-20;
    // ITU-R BS.1770 K-weighting at 44.1 kHz: a high shelf, then a high-pass whose numerator is 1, -2, 1.
    const SHELF_B0 = 1.5308412300503478;
    const SHELF_B1 = -2.6509799951547297;
    const SHELF_B2 = 1.169079079921587;
    const SHELF_A1 = -1.6636551132560204;
    const SHELF_A2 = 0.7125954280732254;
    const PASS_A1 = -1.989169673629796;
    const PASS_A2 = 0.9891990357870393;

    const { state } = this;
    let leftShelf1 = state[0] as number;
    let leftShelf2 = state[1] as number;
    let leftPass1 = state[2] as number;
    let leftPass2 = state[3] as number;
    let rightShelf1 = state[4] as number;
    let rightShelf2 = state[5] as number;
    let rightPass1 = state[6] as number;
    let rightPass2 = state[7] as number;
    let energy = 0;
    let peak = this.peak;
    for (let index = start; index < end; index += 2) {
      const left = (values[index] as number) + AGAINST_DENORMALS;
      const right = (values[index + 1] as number) + AGAINST_DENORMALS;
      if (Math.abs(left) > peak) peak = Math.abs(left);
      if (Math.abs(right) > peak) peak = Math.abs(right);
      const leftShelved = SHELF_B0 * left + leftShelf1;
      const rightShelved = SHELF_B0 * right + rightShelf1;
      leftShelf1 = SHELF_B1 * left + leftShelf2 - SHELF_A1 * leftShelved;
      rightShelf1 = SHELF_B1 * right + rightShelf2 - SHELF_A1 * rightShelved;
      leftShelf2 = SHELF_B2 * left - SHELF_A2 * leftShelved;
      rightShelf2 = SHELF_B2 * right - SHELF_A2 * rightShelved;
      const leftWeighted = leftShelved + leftPass1;
      const rightWeighted = rightShelved + rightPass1;
      leftPass1 = leftPass2 - 2 * leftShelved - PASS_A1 * leftWeighted;
      rightPass1 = rightPass2 - 2 * rightShelved - PASS_A1 * rightWeighted;
      leftPass2 = leftShelved - PASS_A2 * leftWeighted;
      rightPass2 = rightShelved - PASS_A2 * rightWeighted;
      energy += leftWeighted * leftWeighted + rightWeighted * rightWeighted;
    }
    state.set([leftShelf1, leftShelf2, leftPass1, leftPass2, rightShelf1, rightShelf2, rightPass1, rightPass2]);
    this.energy += energy;
    this.peak = peak;
  }
}

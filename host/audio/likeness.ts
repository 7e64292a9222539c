import { type Container, decodeFile } from './decode';
import type { FfmpegSetup } from './ffmpeg/run';

/** Low enough that every codec and bitrate agrees on what is left. */
const RATE = 4000;
const SILENT_DB = -55;
const LEVEL_TOLERANCE_DB = 3;
const PITCH_TOLERANCE = 0.12;
const MIN_AGREEMENT = 0.9;

/** One second of audio. */
export interface Second {
  levelDb: number;
  /** How fast the waveform moves for its size, which follows the pitch. */
  pitch: number;
}

export async function outlineOf(
  setup: FfmpegSetup,
  file: string,
  container: Container,
  signal: AbortSignal,
): Promise<Second[]> {
  const outline: Second[] = [];
  let [count, energy, movement, last] = [0, 0, 0, 0];
  for await (const pcm of decodeFile(setup, file, container, signal, ['-ar', String(RATE), '-ac', '2'])) {
    for (let at = 0; at < pcm.length; at += 8) {
      const value = (pcm.readFloatLE(at) + pcm.readFloatLE(at + 4)) / 2;
      energy += value ** 2;
      movement += (value - last) ** 2;
      last = value;
      if (++count < RATE) continue;
      outline.push({ levelDb: 10 * Math.log10(energy / RATE + 1e-12), pitch: Math.sqrt(movement / (energy + 1e-12)) });
      [count, energy, movement] = [0, 0, 0];
    }
  }
  return outline;
}

/** Whether two outlines are of one recording, perhaps at another volume. */
export function isAlike(first: Second[], second: Second[]): boolean {
  if (Math.abs(first.length - second.length) > 1) return false;
  const pairs = first
    .flatMap((one, index): [Second, Second][] => (second[index] ? [[one, second[index]]] : []))
    .filter(([one, other]) => Math.max(one.levelDb, other.levelDb) > SILENT_DB);
  const gaps = pairs.map(([one, other]) => one.levelDb - other.levelDb).sort((a, b) => a - b);
  const usualGap = gaps[gaps.length >> 1] ?? 0;
  const agreeing = pairs.filter(
    ([one, other]) =>
      Math.abs(one.levelDb - other.levelDb - usualGap) <= LEVEL_TOLERANCE_DB &&
      Math.abs(one.pitch - other.pitch) <= PITCH_TOLERANCE * Math.max(one.pitch, other.pitch),
  );
  return agreeing.length >= pairs.length * MIN_AGREEMENT;
}

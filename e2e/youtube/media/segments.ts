import type { Format } from '../files/formats';

export const SEGMENT_MS = 10_000;

export interface Segment {
  /** 0 is the initialisation segment. */
  number: number;
  start: number;
  /** Exclusive. */
  end: number;
  startMs: number;
  durationMs: number;
}

export const segmentCount = ({ seconds }: Format): number => Math.ceil(Math.round(seconds * 1000) / SEGMENT_MS);

/** Segments are slices of the plain file in proportion to time, so they join into the same bytes. */
export function segmentOf(format: Format, number: number): Segment {
  const { initSize, size } = format;
  if (number === 0) return { number, start: 0, end: initSize, startMs: 0, durationMs: 0 };
  const totalMs = Math.round(format.seconds * 1000);
  const [startMs, endMs] = [(number - 1) * SEGMENT_MS, Math.min(number * SEGMENT_MS, totalMs)];
  const offset = (ms: number): number => initSize + Math.round((size - initSize) * (ms / totalMs));
  return { number, start: offset(startMs), end: offset(endMs), startMs, durationMs: endMs - startMs };
}

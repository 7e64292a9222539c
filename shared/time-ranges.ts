/** In seconds. A range without an end runs to the end of the audio. */
export interface TimeRange {
  from: number;
  to?: number;
}

export const EVERYTHING: TimeRange[] = [{ from: 0 }];
/** Less than this between two cuts is not worth keeping. */
const MIN_KEPT_SECONDS = 0.1;

export function isEverything(ranges: TimeRange[]): boolean {
  return ranges.length === 1 && ranges[0]?.from === 0 && ranges[0].to === undefined;
}

export function lengthOf(ranges: TimeRange[], seconds: number): number {
  return ranges.reduce((sum, { from, to = seconds }) => sum + Math.max(0, Math.min(to, seconds) - from), 0);
}

/** What is left of a range when the cuts, which are in order, are taken out. */
export function without(range: TimeRange, cuts: TimeRange[], seconds: number): TimeRange[] {
  const kept: TimeRange[] = [];
  let from = range.from;
  for (const cut of cuts) {
    const to = Math.min(cut.from, range.to ?? seconds);
    if (to - from >= MIN_KEPT_SECONDS) kept.push({ from, to });
    from = Math.max(from, cut.to ?? seconds);
  }
  return (range.to ?? seconds) - from >= MIN_KEPT_SECONDS ? [...kept, { from, to: range.to }] : kept;
}

/** Where a moment of the source falls in the audio that is kept. */
export function timeWithin(kept: TimeRange[], sourceTime: number): number {
  return lengthOf(kept, sourceTime);
}

export function formatRanges(ranges: TimeRange[]): string {
  return ranges.map(({ from, to }) => `${from}-${to ?? ''}`).join(',');
}

/** Undefined unless the text is rising ranges such as `0-12.5,20-`. */
export function parseRanges(text: string): TimeRange[] | undefined {
  const ranges: TimeRange[] = [];
  for (const written of text.split(',')) {
    const [, from, to] = /^(\d{1,7}(?:\.\d+)?)-(\d{1,7}(?:\.\d+)?)?$/.exec(written) ?? [];
    const earliest = ranges.length ? (ranges.at(-1)?.to ?? Infinity) : 0;
    if (!(Number(from) >= earliest && Number(to ?? Infinity) > Number(from))) return undefined;
    ranges.push(to ? { from: Number(from), to: Number(to) } : { from: Number(from) });
  }
  return ranges;
}

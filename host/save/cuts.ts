import { type TimeRange, without } from '../../shared/time-ranges';
import type { TrackResult } from '../../shared/tracks';
import type { VideoFacts } from '../metadata/video-facts';

/** What remains of a range once the non-music is out. Undefined when nothing is cut. */
export async function musicIn(range: TimeRange, facts: VideoFacts, seconds: number): Promise<TimeRange[] | undefined> {
  const kept = without(range, await facts.nonMusic(), seconds);
  const [first] = kept;
  const isUncut = kept.length === 1 && first?.from === range.from && first.to === range.to;
  // A chapter that is all talk is still saved, since it was asked for.
  return isUncut || !first ? undefined : kept;
}

/** What is left out of a range, as a result reports it. */
export function cutsOf(range: TimeRange, kept: TimeRange[] | undefined, seconds: number): TrackResult['cuts'] {
  return kept && without(range, kept, seconds).map(({ from, to = seconds }) => ({ from, to }));
}

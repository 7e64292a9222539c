import { z } from 'zod';

export const CATEGORY = 'music_offtopic';
/** The change in length at which SponsorBlock itself takes a video to have been edited. */
const SAME_LENGTH_SECONDS = 2;
/** Less than this beside an edge or between two cuts is a slip of the marker's hand. */
const SNAP_SECONDS = 1;
const MIN_CUT_SECONDS = 0.5;
const MIN_KEPT_SHARE = 0.1;

const videosSchema = z.array(z.object({ videoID: z.string(), segments: z.array(z.unknown()) }));
const segmentSchema = z.object({
  category: z.literal(CATEGORY),
  actionType: z.literal('skip'),
  segment: z.tuple([z.number().min(0), z.number()]),
  /** At submission. 0 when unknown. */
  videoDuration: z.number().default(0),
  locked: z.number().default(0),
  votes: z.number().default(0),
});
export type Segment = z.infer<typeof segmentSchema>;

/** In seconds. */
export interface Cut {
  start: number;
  end: number;
}

/** One video's segments, out of an answer about every video with the same hash prefix. */
export function parseSegments(json: unknown, videoId: string): Segment[] {
  const segments = videosSchema.parse(json).find(({ videoID }) => videoID === videoId)?.segments ?? [];
  return segments.flatMap((segment) => segmentSchema.safeParse(segment).data ?? []);
}

/** What to cut from a video of this length: in order, apart, and never all of it. */
export function cutsOf(segments: Segment[], seconds: number): Cut[] {
  const marked = segments
    .filter((segment) => isTrusted(segment, seconds))
    .map(({ segment: [start, end] }) => ({
      start: start <= SNAP_SECONDS ? 0 : start,
      end: end >= seconds - SNAP_SECONDS ? seconds : end,
    }));
  const cuts = merged(marked).filter(({ start, end }) => end - start >= MIN_CUT_SECONDS);
  const kept = cuts.reduce((left, { start, end }) => left - (end - start), seconds);
  return kept >= seconds * MIN_KEPT_SHARE ? cuts : [];
}

function isTrusted({ segment: [start, end], videoDuration, locked, votes }: Segment, seconds: number): boolean {
  const isStale = videoDuration !== 0 && Math.abs(videoDuration - seconds) >= SAME_LENGTH_SECONDS;
  const isInside = start < end && start < seconds && end < seconds + SAME_LENGTH_SECONDS;
  return !isStale && isInside && (votes >= 0 || locked === 1);
}

function merged(cuts: Cut[]): Cut[] {
  const result: Cut[] = [];
  for (const cut of cuts.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && cut.start - last.end < SNAP_SECONDS) last.end = Math.max(last.end, cut.end);
    else result.push({ ...cut });
  }
  return result;
}

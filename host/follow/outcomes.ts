import { type ErrorCode, messageOf } from '../../shared/errors';
import type { TrackResult } from '../../shared/tracks';
import { log } from '../system/log';
import { changeFollow, type Follow } from './store';

const BATCH_MS = 500;
/** Trying these again at every check would only spend requests. */
const LASTING_FAILURES: ErrorCode[] = ['video.private', 'video.age', 'video.region', 'video.paid', 'video.drm'];
/** "Unavailable" is also what a broken route says, so it is believed only after this many checks. */
const MAX_UNAVAILABLE_CHECKS = 8;

const unwritten = new Map<string, TrackResult[]>();
let timer: NodeJS.Timeout | undefined;

/** Notes what became of a followed video. Written in batches, since a first check can settle thousands at once. */
export function noteOutcome(link: string, [result]: TrackResult[]): void {
  if (!result) return;
  if (!unwritten.get(link)?.push(result)) unwritten.set(link, [result]);
  if (!timer) timer = setTimeout(writeOutcomes, BATCH_MS);
}

export async function writeOutcomes(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  const batches = [...unwritten];
  unwritten.clear();
  for (const [link, results] of batches) {
    await changeFollow(link, (follow) => follow && withOutcomes(follow, results)).catch((error) =>
      log(`could not record a followed list: ${messageOf(error)}`),
    );
  }
}

function withOutcomes(follow: Follow, results: TrackResult[]): Follow {
  const done = new Set(follow.done);
  const strikes = new Map(Object.entries(follow.strikes ?? {}));
  for (const { videoId, error } of results) {
    if (!videoId) continue;
    if (error?.code === 'video.unavailable') strikes.set(videoId, (strikes.get(videoId) ?? 0) + 1);
    if (error && !LASTING_FAILURES.includes(error.code) && (strikes.get(videoId) ?? 0) < MAX_UNAVAILABLE_CHECKS)
      continue;
    done.add(videoId);
    strikes.delete(videoId);
  }
  const pending = follow.pending.filter(({ videoId }) => !done.has(videoId));
  return { ...follow, done: [...done], strikes: Object.fromEntries(strikes), pending };
}

import { type ErrorCode, messageOf } from '../../shared/errors';
import type { TrackResult } from '../../shared/tracks';
import { log } from '../system/log';
import type { Follow, FollowStore } from './store';

const BATCH_MS = 500;
/** Trying these again at every check would only spend requests. */
const LASTING_FAILURES: ErrorCode[] = ['video.private', 'video.age', 'video.region', 'video.paid', 'video.drm'];
/** "Unavailable" is also what a broken route says, so it is believed only after this many checks. */
const MAX_UNAVAILABLE_CHECKS = 8;

/** Notes what became of followed videos. Written in batches, since a first check can settle thousands at once. */
export class Outcomes {
  private readonly unwritten = new Map<string, TrackResult[]>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly store: FollowStore) {}

  note(link: string, [result]: TrackResult[]): void {
    if (!result) return;
    if (!this.unwritten.get(link)?.push(result)) this.unwritten.set(link, [result]);
    this.timer ??= setTimeout(() => this.write(), BATCH_MS);
  }

  async write(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const batches = [...this.unwritten];
    this.unwritten.clear();
    for (const [link, results] of batches) {
      await this.store
        .change(link, (follow) => follow && withOutcomes(follow, results))
        .catch((error) => log(`could not record a followed list: ${messageOf(error)}`));
    }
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

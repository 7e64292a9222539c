import { type ErrorCode, messageOf } from '../../shared/errors';
import type { TrackResult } from '../../shared/tracks';
import { log } from '../system/log';
import type { Follow, FollowStore } from './store';

const BATCH_MS = 500;
/** Trying these again at every check would only spend requests. */
const LASTING_FAILURES: ErrorCode[] = ['video.private', 'video.age', 'video.region', 'video.paid', 'video.drm'];
/** "Unavailable" is also what dead clients say. It is believed after this many refusals, each followed by another video's save. */
const MAX_STRIKES = 8;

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
  // Before `refused` was stored, strikes were counted without any save between them.
  const strikes = new Map(Object.entries((follow.refused && follow.strikes) ?? {}));
  const refused = new Set(follow.refused);
  for (const { videoId, status, error } of results) {
    if (!videoId) continue;
    refused.delete(videoId);
    if (status === 'saved') {
      for (const other of refused) strikes.set(other, (strikes.get(other) ?? 0) + 1);
      refused.clear();
    }
    const isUnavailable = error?.code === 'video.unavailable';
    const isGone = isUnavailable && (strikes.get(videoId) ?? 0) >= MAX_STRIKES;
    if (error && !isGone && !LASTING_FAILURES.includes(error.code)) {
      if (isUnavailable) refused.add(videoId);
      continue;
    }
    done.add(videoId);
    strikes.delete(videoId);
  }
  const pending = follow.pending.filter(({ videoId }) => !done.has(videoId));
  return { ...follow, done: [...done], strikes: Object.fromEntries(strikes), refused: [...refused], pending };
}

import { type ErrorCode, messageOf, type Problem } from '../../shared/errors';
import type { TrackResult } from '../../shared/tracks';
import { log } from '../system/log';
import type { FollowInLibrary } from './in-library';
import type { FollowStore } from './store';

const BATCH_MS = 500;
/** Trying these again at every check would only spend requests. */
const LASTING_FAILURES: ErrorCode[] = ['video.private', 'video.age', 'video.region', 'video.paid'];
/** Dead clients are told these too. Unless confirmed, a strike needs another video's save after it. */
const DOUBTFUL_FAILURES: ErrorCode[] = ['video.unavailable', 'video.drm'];
const MAX_STRIKES = 8;

/** Notes what became of followed videos. Written in batches, since a first check can settle thousands at once. */
export class Outcomes {
  private readonly unwritten = new Map<string, TrackResult[]>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly store: FollowStore<FollowInLibrary>) {}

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

function isLasting({ code, isConfirmed }: Problem, strikes: number): boolean {
  if (LASTING_FAILURES.includes(code) || (code === 'video.drm' && isConfirmed)) return true;
  return DOUBTFUL_FAILURES.includes(code) && strikes >= MAX_STRIKES;
}

function withOutcomes(follow: FollowInLibrary, results: TrackResult[]): FollowInLibrary {
  const done = new Set(follow.done);
  // Before `refused` was stored, strikes were counted without any save between them.
  const strikes = new Map(Object.entries((follow.refused && follow.strikes) ?? {}));
  const refused = new Set(follow.refused);
  const strike = (videoId: string): unknown => strikes.set(videoId, (strikes.get(videoId) ?? 0) + 1);
  for (const { videoId, status, error } of results) {
    if (!videoId) continue;
    refused.delete(videoId);
    if (status === 'saved') {
      for (const other of refused) strike(other);
      refused.clear();
    }
    if (error?.isConfirmed) strike(videoId);
    else if (error && DOUBTFUL_FAILURES.includes(error.code)) refused.add(videoId);
    if (error && !isLasting(error, strikes.get(videoId) ?? 0)) continue;
    refused.delete(videoId);
    done.add(videoId);
    strikes.delete(videoId);
  }
  const pending = follow.pending.filter(({ videoId }) => !done.has(videoId));
  return { ...follow, done: [...done], strikes: Object.fromEntries(strikes), refused: [...refused], pending };
}

import { setImmediate as breathe } from 'node:timers/promises';
import type { AskBrowser } from '../../shared/protocol/questions';
import { followsForQueue } from '../follow/for-queue';
import { openOurs } from '../library/changes/opened-file';
import type { Track } from '../library/track';
import { contextFor } from '../queue/context';
import { openQueue } from '../queue/open';
import type { Work } from '../queue/parts';
import { Pause } from '../queue/pause';
import type { Queue } from '../queue/queue';
import { wallClock } from '../system/clock';
import { fingerprintOf } from './fingerprint';
import { type Asker, askInTurn } from './in-turn';
import { VideoLookUp } from './look-up';
import { basisOf, isPlanned, type Row } from './plan-log';
import { RowMaker, unchangedResult } from './rows';
import type { Tidying } from './tidying';

/** How long a lookup holds. At the hourly budget, a large library takes days. */
const FRESH_MS = 7 * 24 * 3_600_000;

export interface Planning {
  /** Leaves even a file that a crash cut off as it is. */
  dryRun?: boolean;
  browser?: AskBrowser;
  waitsOutRefusals: boolean;
}

/** Looks each of our files up, and notes what would change. It goes on from a plan that was not carried out. */
export async function makePlan(tidying: Tidying, { browser, waitsOutRefusals }: Planning): Promise<void> {
  const { library, settings, plan, scratch, signal } = tidying;
  // The oldest saves come first, since they have most to gain from a plan that is cut short.
  const tracks = (await library.ourTracks()).sort((a, b) => a.modifiedAt - b.modifiedAt);
  plan.start('planning', basisOf(settings), tracks.length, await rowsThatHold(tidying));

  const places = new Map(tracks.map((track, order) => [track, order]));
  const videos = byVideo(tracks);
  const unplanned = (videoId: string): Track[] =>
    (videos.get(videoId) ?? []).filter(({ path }) => !plan.rows.has(path));
  const rows = new RowMaker(tidying);
  const put = (track: Track, row: Row): void => {
    tidying.assertGoingOn();
    plan.put(track.path, { ...row, order: places.get(track) });
  };

  const asker: Asker = {
    async settle(videoId) {
      for (const track of unplanned(videoId)) {
        const row = await rows.withoutLookUp(track);
        if (row) put(track, row);
      }
      return unplanned(videoId).length === 0;
    },
    async ask(videoId, stop, onProgress) {
      const context = { ...contextFor(settings, browser, stop, onProgress), isOneOfMany: true };
      let opening: Promise<VideoLookUp> | undefined;
      for (const track of unplanned(videoId)) {
        opening ??= VideoLookUp.open(videoId, { settings, context, scratch });
        put(track, await rows.lookedUp(track, opening, stop));
      }
    },
    onRefused(videoId, error) {
      for (const track of unplanned(videoId))
        put(track, { result: { ...unchangedResult(track), status: 'failed', error } });
    },
    onWait: ({ until, reason }) => plan.setState({ until, waitsFor: reason }),
  };
  const open = (work: Work): Queue =>
    openQueue({
      work,
      follows: followsForQueue(),
      isDurable: false,
      dryRun: true,
      waitsOutRefusals,
      leavesBudgetForClicks: Boolean(browser),
    });

  const videoIds = [...videos.keys()].filter((videoId) => unplanned(videoId).length);
  if (videoIds.length === 0) return;
  if (browser) await sitOutRateLimit(asker, signal);
  await askInTurn(videoIds, asker, open, signal);
}

/** The browser's queue may know of one already. A tidy's own refusals never hold that queue up. */
async function sitOutRateLimit({ onWait }: Asker, signal: AbortSignal): Promise<void> {
  const hold = Pause.stored().activeHold;
  if (hold?.problem.code !== 'youtube.rate-limited') return;
  onWait({ until: hold.until, reason: hold.problem });
  await wallClock.sleep(hold.until - wallClock.now(), signal);
  onWait({});
}

async function rowsThatHold({ library, plan, settings }: Tidying): Promise<Row[]> {
  const earlier = plan.inOrder;
  const isCarriedOut = earlier.length === plan.header?.files && !earlier.some(isPlanned);
  const rows: Row[] = [];
  for (const row of isCarriedOut || plan.header?.basis !== basisOf(settings) ? [] : earlier) {
    if (!row.seen || Math.abs(Date.now() - row.seen.at) > FRESH_MS) continue;
    const file = await openOurs(library, row.result.path).catch(() => undefined);
    if (file && fingerprintOf(file) === row.seen.fingerprint) rows.push({ ...whatIsLeftOf(row), order: undefined });
    await breathe();
  }
  return rows;
}

function whatIsLeftOf(row: Row): Row {
  if (isPlanned(row)) return row;
  const status = row.pending ? 'planned' : 'skipped';
  return { ...row, result: { ...row.result, status, changes: [], renewsTags: undefined, movedFrom: undefined } };
}

function byVideo(tracks: Track[]): Map<string, Track[]> {
  const videos = new Map<string, Track[]>();
  for (const track of tracks) {
    const videoId = track.ours?.videoId as string;
    videos.set(videoId, [...(videos.get(videoId) ?? []), track]);
  }
  return videos;
}

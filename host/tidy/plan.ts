import { extname } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { type ErrorCode, hasCode, NETWORK_FAILURES, problemOf } from '../../shared/errors';
import { VERSION } from '../../shared/identity';
import { isWhole } from '../../shared/part';
import type { TidyResult } from '../../shared/protocol/tidy';
import { warned, warning } from '../../shared/warnings';
import type { WatchedField } from '../library/edits';
import { refiledNames } from '../library/filing';
import { freePath } from '../library/placing';
import type { SavedFile, Track } from '../library/track';
import { readOurs } from '../library/update';
import { Blocked } from '../system/blocked';
import { explainDiskError } from '../system/disk-errors';
import type { YouTubeContext } from '../youtube/context';
import { describeChange, fingerprintOf, pick } from './fields';
import { type LookedUp, VideoLookUp } from './look-up';
import type { Pacer } from './pacer';
import { isPlanned, type Row } from './plan-log';
import { isUsers, propose } from './rules';
import type { Tidying } from './tidying';

/** How long a lookup holds. At the hourly budget, a large library takes days. */
const FRESH_MS = 7 * 24 * 3_600_000;
/** A track has not failed because of what has become of its video. */
const GONE: ErrorCode[] = [
  'video.unavailable',
  'video.private',
  'video.age',
  'video.region',
  'video.paid',
  'video.live',
  'video.drm',
  'clip.invalid',
];

/** Looks each of our files up, and notes what would change. It goes on from a plan that was not carried out. */
export async function makePlan(tidying: Tidying, pacer: Pacer, context: YouTubeContext): Promise<void> {
  const { library, settings, plan, scratch } = tidying;
  const basis = JSON.stringify([VERSION, settings.albumLookup, settings.lyrics, settings.pathPattern]);
  const tracks = await library.ourTracks();
  plan.start('planning', basis, tracks.length, await rowsThatHold(tidying, basis));

  for (const [videoId, files] of byVideo(tracks.filter(({ path }) => !plan.rows.has(path)))) {
    let opening: Promise<VideoLookUp> | undefined;
    const open = (): Promise<VideoLookUp> => {
      opening ??= pacer.ask(() => VideoLookUp.open(videoId, { settings, context, scratch }));
      return opening;
    };
    for (const track of files) {
      tidying.assertGoingOn();
      const row = await planFile(tidying, videoId, track, open);
      tidying.assertGoingOn();
      plan.put(track.path, row);
    }
  }
}

async function rowsThatHold({ library, plan }: Tidying, basis: string): Promise<Row[]> {
  const earlier = [...plan.rows.values()];
  const isCarriedOut = earlier.length === plan.header?.files && !earlier.some(isPlanned);
  const rows: Row[] = [];
  for (const row of isCarriedOut || plan.header?.basis !== basis ? [] : earlier) {
    if (!row.seen || Math.abs(Date.now() - row.seen.at) > FRESH_MS) continue;
    const file = await readOurs(library, row.result.path).catch(() => undefined);
    if (file && fingerprintOf(file) === row.seen.fingerprint) rows.push(whatIsLeftOf(row));
    await breathe();
  }
  return rows;
}

function whatIsLeftOf(row: Row): Row {
  if (isPlanned(row)) return row;
  const status = row.pending ? 'planned' : 'skipped';
  return { ...row, result: { ...row.result, status, changes: [], movedFrom: undefined } };
}

/** The oldest saves come first, since they have most to gain from a plan that is cut short. */
function byVideo(tracks: Track[]): Map<string, Track[]> {
  const videos = new Map<string, Track[]>();
  for (const track of tracks.toSorted((a, b) => a.modifiedAt - b.modifiedAt)) {
    const videoId = track.ours?.videoId as string;
    videos.set(videoId, [...(videos.get(videoId) ?? []), track]);
  }
  return videos;
}

async function planFile(
  tidying: Tidying,
  videoId: string,
  track: Track,
  open: () => Promise<VideoLookUp>,
): Promise<Row> {
  const { path, artist, title } = track;
  const result: TidyResult = { videoId, status: 'skipped', path, artist, title, changes: [], offers: [], warnings: [] };
  let seen: Row['seen'];
  try {
    const file = await readOurs(tidying.library, path);
    seen = { fingerprint: fingerprintOf(file), at: Date.now() };
    // A clip or a chapter has nothing to gain but its names.
    if (!isWhole(file.provenance.part) && (isUsers('artist', file) || isUsers('title', file))) return { result, seen };
    const lookedUp = await (await open()).find(path, file);
    // A warning may be a service that was down, so the next plan asks again.
    return { ...(await rowFor(tidying, result, file, lookedUp)), seen: lookedUp.warnings.length ? undefined : seen };
  } catch (error) {
    if (tidying.signal.aborted || error instanceof Blocked || hasCode(error, ...NETWORK_FAILURES)) throw error;
    if (hasCode(error, ...GONE))
      return { result: { ...result, ...warned([warning('tidy.video-gone', error.message)]) }, seen };
    return { result: { ...result, status: 'failed', error: problemOf(explainDiskError(error)) } };
  }
}

async function rowFor(
  tidying: Tidying,
  unchanged: TidyResult,
  file: SavedFile,
  { found, warnings }: LookedUp,
): Promise<Row> {
  const { changes = [], offers = [] } = found ? propose(file, found) : {};
  if (!found || changes.length + offers.length === 0) return { result: { ...unchanged, ...warned(warnings) } };

  const { root } = tidying.library;
  const { videoId, path } = unchanged;
  const [before, after] = [file.tags, { ...file.tags, ...pick(found.tags, changes) }];
  const names = refiledNames({ root, file: path, videoId, pattern: tidying.settings.pathPattern, before, after });
  const target =
    names && (await freePath(root, { names, videoId, extension: extname(path).slice(1), replacing: path }));
  const described = (fields: WatchedField[]): TidyResult['changes'] =>
    fields.map((field) => describeChange(field, before, found.tags));
  return {
    result: {
      ...unchanged,
      status: 'planned',
      changes: described(changes),
      offers: described(offers),
      movesTo: target === path ? undefined : target,
      ...warned(warnings),
    },
    pending: {
      fingerprint: fingerprintOf(file),
      tags: tidying.pictures.store(found.tags, [...changes, ...offers]),
      namesFrom: found.namesFrom,
      timedLyrics: changes.includes('lyrics') ? found.timedLyrics : undefined,
    },
  };
}

import { type ErrorCode, hasCode, NETWORK_FAILURES, problemOf } from '../../shared/errors';
import { type MainField, pickFields } from '../../shared/fields';
import { isWhole } from '../../shared/part';
import type { TidyResult } from '../../shared/protocol/tidy';
import { warned, warning } from '../../shared/warnings';
import { type OpenedFile, openOurs } from '../library/changes/opened-file';
import { placeByPattern } from '../library/changes/plan-move';
import { isReadOnly } from '../library/content';
import { describeChange } from '../library/field-change';
import { ShownPaths } from '../library/placing';
import type { Track } from '../library/track';
import { Blocked } from '../system/blocked';
import { explainDiskError } from '../system/disk-errors';
import { fingerprintOf } from './fingerprint';
import type { LookedUp, VideoLookUp } from './look-up';
import { Places } from './places';
import type { Row } from './plan-log';
import { type Renewal, renewalOf } from './renewal';
import { type Found, isUsers, propose } from './rules';
import type { Tidying } from './tidying';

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

export function unchangedResult({ path, artist, title, ours }: Track): TidyResult {
  return {
    videoId: ours?.videoId as string,
    status: 'skipped',
    path,
    artist,
    title,
    changes: [],
    offers: [],
    warnings: [],
  };
}

const seenNow = (file: OpenedFile): Row['seen'] => ({ fingerprint: fingerprintOf(file), at: Date.now() });

/** Makes the rows of one plan. */
export class RowMaker {
  private readonly shownPaths = new ShownPaths();
  private readonly places: Places;

  constructor(private readonly tidying: Tidying) {
    const given = new Map<string, string>();
    for (const { result, pending } of tidying.plan.rows.values()) {
      if (result.movesTo) this.shownPaths.note(result.movesTo, result.path);
      if (pending?.place) given.set(pending.place, result.videoId);
    }
    this.places = new Places(tidying.library, given);
  }

  /** The row of a file that has nothing to gain from a lookup. */
  async withoutLookUp(track: Track): Promise<Row | undefined> {
    const result = unchangedResult(track);
    if (isReadOnly(track.path)) return { result: { ...result, ...warned([warning('file.read-only')]) } };
    // A clip or a chapter has nothing to gain but its names.
    const file = isWhole(track.ours?.part)
      ? undefined
      : await openOurs(this.tidying.library, track.path).catch(() => undefined);
    return file && (isUsers('artist', file) || isUsers('title', file)) ? { result, seen: seenNow(file) } : undefined;
  }

  async lookedUp(track: Track, opening: Promise<VideoLookUp>, signal: AbortSignal): Promise<Row> {
    const result = unchangedResult(track);
    let seen: Row['seen'];
    try {
      opening.catch(() => undefined);
      const file = await openOurs(this.tidying.library, track.path);
      seen = seenNow(file);
      const lookedUp = await (await opening).find(track.path, file);
      lookedUp.found &&= await this.places.settle(track, file, lookedUp.found);
      // A warning may be a service that was down, so the next plan asks again.
      return { ...(await this.rowFor(result, file, lookedUp)), seen: lookedUp.warnings.length ? undefined : seen };
    } catch (error) {
      if (signal.aborted || error instanceof Blocked || hasCode(error, ...NETWORK_FAILURES)) throw error;
      if (hasCode(error, ...GONE))
        return { result: { ...result, ...warned([warning('tidy.video-gone', error.message)]) }, seen };
      await this.tidying.library.presence.check({ dryRun: true });
      return { result: { ...result, status: 'failed', error: problemOf(explainDiskError(error)) } };
    }
  }

  private async rowFor(unchanged: TidyResult, file: OpenedFile, { found, warnings }: LookedUp): Promise<Row> {
    const untouched = { result: { ...unchanged, ...warned(warnings) } };
    if (!found) return untouched;
    const { changes, offers } = propose(file, found);
    const renewal = renewalOf(file, found, changes, this.tidying.settings.pathPattern);
    const custom = Object.entries(renewal.custom).map(([name, text]) => [name, text ?? null]);
    const renewsTags = renewal.fields.length + custom.length > 0;
    if (changes.length + offers.length === 0 && !renewsTags) return untouched;

    const described = (fields: MainField[]): TidyResult['changes'] =>
      fields.map((field) => describeChange(field, file.tags, found.tags));
    const movesTo = await this.placeWith(file, found, changes, renewal);
    return {
      result: {
        ...unchanged,
        status: 'planned',
        changes: described(changes),
        offers: described(offers),
        renewsTags: renewsTags || undefined,
        movesTo,
        ...warned(warnings),
      },
      pending: {
        fingerprint: fingerprintOf(file),
        tags: this.tidying.pictures.store({ ...found.tags, ...renewal.values }, [
          ...changes,
          ...offers,
          ...renewal.fields,
        ]),
        renewed: renewal.fields,
        custom: Object.fromEntries(custom),
        place: found.place,
        songId: found.songId,
        namesFrom: found.namesFrom,
        timedLyrics: changes.includes('lyrics') ? found.timedLyrics : undefined,
        movesWithOffers: offers.length
          ? await this.placeWith(file, found, [...changes, ...offers], renewal)
          : undefined,
      },
    };
  }

  /** Undefined if the file stays where it is. */
  private async placeWith(
    file: OpenedFile,
    found: Found,
    fields: MainField[],
    { custom }: Renewal,
  ): Promise<string | undefined> {
    const { library, settings } = this.tidying;
    const after = { ...file.tags, ...pickFields(found.tags, fields), custom: { ...file.tags.custom, ...custom } };
    const bringsLyrics = fields.includes('lyrics') && Boolean(found.timedLyrics);
    const place = placeByPattern(library, file, { after, pattern: settings.pathPattern, bringsLyrics });
    if (!place) return undefined;
    const target = await this.shownPaths.freePath(library.root, place, file.path);
    return target === file.path ? undefined : target;
  }
}

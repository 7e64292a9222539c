import { hasCode, problemOf } from '../../shared/errors';
import type { MainField } from '../../shared/fields';
import type { FieldChange, TidyResult } from '../../shared/protocol/tidy';
import type { NameSource } from '../../shared/tracks';
import { warned, warning } from '../../shared/warnings';
import { doubtTags } from '../formats/provenance';
import { contest } from '../library/album-place';
import { type Changed, changeFile, type Edit } from '../library/changes/change-file';
import { openOurs } from '../library/changes/opened-file';
import type { Change } from '../library/changes/step';
import { freePlace } from '../library/leave-album';
import type { SavedFile } from '../library/track';
import { explainDiskError } from '../system/disk-errors';
import { fingerprintOf } from './fingerprint';
import { isPlanned, type Row } from './plan-log';
import { isUsers } from './rules';
import type { Tidying } from './tidying';

const CHANGED_SINCE: Partial<TidyResult> = {
  status: 'skipped',
  offers: [],
  ...warned([warning('tidy.changed-since')]),
};

type Pending = NonNullable<Row['pending']>;

const DONE_ONCE: Partial<Pending> = { timedLyrics: undefined, renewed: undefined, custom: undefined };

/** Carries the plan out, with the offers for the files at these paths. That consent is stored nowhere. */
export async function applyPlan(tidying: Tidying, acceptOffers: 'all' | string[], change: Change): Promise<void> {
  const { plan, library } = tidying;
  const rows = [...plan.rows].filter(([, row]) => isPlanned(row));
  const accepted = new Set(acceptOffers === 'all' ? plan.rows.keys() : acceptOffers);
  plan.setState({ phase: 'applying', done: 0, of: rows.length });
  for (const [path, row] of rows) {
    tidying.assertGoingOn();
    const outcome = await applyRow(tidying, row, accepted.has(path), change).catch(async (error) => {
      // A full or unplugged disk ends the phase, and leaves the rest of the plan for later.
      if (hasCode(explainDiskError(error), 'disk.full')) throw error;
      await library.assertWritable();
      const failure = { status: 'failed' as const, error: problemOf(explainDiskError(error)) };
      return untouched(row, hasCode(error, 'file.missing') ? CHANGED_SINCE : failure);
    });
    plan.put(path, outcome);
  }
  for (const [path, { pending }] of rows) if (pending?.place) await clearPlace(tidying, path, pending.songId, change);
}

/** A file that had no row of its own to leave by, as one whose video is gone, may still hold a place that was given. */
async function clearPlace(tidying: Tidying, key: string, songId: string | undefined, change: Change): Promise<void> {
  const { plan, library, settings } = tidying;
  const row = plan.rows.get(key);
  const file = row?.result.status === 'tidied' && (await openOurs(library, row.result.path).catch(() => undefined));
  if (!row || !file) return;
  const claim = { ...file.provenance, tags: file.tags, isListed: false, songId };
  if ((await contest(library, claim)).leaving.length === 0) return;
  const warnings = await library.withLock(async (locked) =>
    freePlace(locked, await contest(library, claim), { change, pattern: settings.pathPattern }),
  );
  plan.put(key, { ...row, result: { ...row.result, ...warned(warnings, row.result) } });
}

async function applyRow(tidying: Tidying, row: Row, takesOffers: boolean, change: Change): Promise<Row> {
  const { path, changes, offers, movesTo, renewsTags } = row.result;
  const pending = row.pending as Pending;
  const fields = [...changes, ...(takesOffers ? offers : [])].map(({ field }) => field);
  if (fields.length === 0 && !renewsTags) return { ...row, ...untouched(row, { status: 'skipped' }) };

  const edit: Edit = {
    values: tidying.pictures.load(pending.tags, [...fields, ...(pending.renewed ?? [])]),
    custom: Object.fromEntries(Object.entries(pending.custom ?? {}).map(([name, text]) => [name, text ?? undefined])),
    accepted: fields,
    timedLyrics: pending.timedLyrics,
    pattern: tidying.settings.pathPattern,
    shownPlace: takesOffers && offers.length ? pending.movesWithOffers : movesTo,
  };
  const changed = await changeFile(tidying.library, {
    file: path,
    change,
    stepId: `${pending.fingerprint} ${path}`,
    decide: (file) =>
      fingerprintOf(file) === pending.fingerprint ? { ...edit, namesFrom: sourceAfter(file, row, fields) } : undefined,
  });
  return changed.step
    ? tidied(row, changed, await openOurs(tidying.library, changed.path))
    : untouched(row, CHANGED_SINCE);
}

/** The offers that were not taken stay open. */
function tidied({ result, seen, pending, order }: Row, { path, step, warnings }: Changed, file: SavedFile): Row {
  const all = [...result.changes, ...result.offers];
  const isMade = ({ field }: FieldChange): boolean => Boolean(step?.fields[field]);
  const outcome = { changes: all.filter(isMade), offers: all.filter((change) => !isMade(change)) };
  const moved = { path, movesTo: undefined, movedFrom: path === result.path ? undefined : result.path };
  const { artist, title } = file.tags;
  const fingerprint = fingerprintOf(file);
  return {
    order,
    result: { ...result, status: 'tidied', artist, title, ...outcome, ...moved, ...warned(warnings, result) },
    seen: seen && { ...seen, fingerprint },
    pending: pending && outcome.offers.length ? { ...pending, ...DONE_ONCE, fingerprint } : undefined,
  };
}

/** The names count as looked up only if they are the ones that were found. */
function sourceAfter(file: SavedFile, { result, pending }: Row, fields: MainField[]): NameSource | undefined {
  const isLeftOut = (field: 'artist' | 'title'): boolean =>
    isUsers(field, file) || (result.offers.some((offer) => offer.field === field) && !fields.includes(field));
  const isRenamed = fields.includes('artist') || fields.includes('title');
  const { namesFrom } = file.provenance;
  if (isLeftOut('artist') || isLeftOut('title') || namesFrom === 'user' || namesFrom === 'album') return namesFrom;
  const isReconsidered = Object.keys(doubtTags(undefined)).some((name) => name in (pending?.custom ?? {}));
  return isRenamed || isReconsidered || !namesFrom || pending?.namesFrom === 'youtube-music'
    ? pending?.namesFrom
    : namesFrom;
}

function untouched({ result, order }: Row, outcome: Partial<TidyResult>): Row {
  return { order, result: { ...result, changes: [], renewsTags: undefined, movesTo: undefined, ...outcome } };
}

import { existsSync } from 'node:fs';
import { hasCode, problemOf } from '../../shared/errors';
import { formatPart } from '../../shared/part';
import type { FieldChange, TidyResult } from '../../shared/protocol/tidy';
import { warned, warning } from '../../shared/warnings';
import { namingTags, type Provenance } from '../formats/provenance';
import { noteWritten } from '../library/edits';
import { refiledNames } from '../library/filing';
import { lyricsFileOf } from '../library/lyrics-file';
import type { SavedFile } from '../library/track';
import { readOurs, type Update, type Updated, update } from '../library/update';
import { explainDiskError } from '../system/disk-errors';
import { fingerprintOf } from './fields';
import { isPlanned, type Row } from './plan-log';
import { isUsers } from './rules';
import type { Tidying } from './tidying';
import type { Step } from './undo-log';

const CHANGED_SINCE: Partial<TidyResult> = {
  status: 'skipped',
  offers: [],
  ...warned([warning('tidy.changed-since')]),
};

type Pending = NonNullable<Row['pending']>;

/** Carries the plan out, with the offers for the files at these paths. */
export async function applyPlan(tidying: Tidying, acceptOffers: 'all' | string[]): Promise<void> {
  const { plan, library } = tidying;
  const rows = [...plan.rows].filter(([, row]) => isPlanned(row));
  const chosen = new Set(acceptOffers === 'all' ? plan.rows.keys() : acceptOffers);
  plan.accept(rows.flatMap(([path, { result }]) => (result.offers.length && chosen.has(path) ? [path] : [])));
  plan.setState({ phase: 'applying', done: 0, of: rows.length });
  for (const [path, row] of rows) {
    tidying.assertGoingOn();
    await applyRow(tidying, path, row).catch(async (error) => {
      // A full or unplugged disk ends the phase, and leaves the rest of the plan for later.
      if (hasCode(explainDiskError(error), 'disk.full')) throw error;
      await library.assertWritable();
      const failure = { status: 'failed' as const, error: problemOf(explainDiskError(error)) };
      plan.put(path, untouched(row, hasCode(error, 'file.missing') ? CHANGED_SINCE : failure));
    });
  }
}

/** Notes in both journals that a step is complete. */
export async function noteMade(tidying: Tidying, id: number, step: Step, made: Updated): Promise<void> {
  const row = tidying.plan.rows.get(step.path);
  const { path, hasNewLyricsFile } = made;
  if (row?.pending && isPlanned(row)) {
    const file = await readOurs(tidying.library, path);
    const all = [...row.result.changes, ...row.result.offers];
    const isMade = ({ field }: FieldChange): boolean => step.fields.includes(field);
    const { artist, title } = file.tags;
    const outcome = { changes: all.filter(isMade), offers: all.filter((change) => !isMade(change)) };
    const moved = { path, movesTo: undefined, movedFrom: path === step.path ? undefined : step.path };
    const fingerprint = fingerprintOf(file);
    tidying.plan.put(step.path, {
      result: { ...row.result, status: 'tidied', artist, title, ...outcome, ...moved },
      seen: row.seen && { ...row.seen, fingerprint },
      pending: outcome.offers.length ? { ...row.pending, fingerprint, timedLyrics: undefined } : undefined,
    });
  }
  tidying.undo.record({ type: 'made', id, path, hasNewLyricsFile });
}

async function applyRow(tidying: Tidying, path: string, row: Row): Promise<void> {
  const { changes, offers } = row.result;
  const pending = row.pending as Pending;
  const fields = [...changes, ...(tidying.plan.accepted.has(path) ? offers : [])].map(({ field }) => field);
  if (fields.length === 0) return tidying.plan.put(path, { ...row, ...untouched(row, { status: 'skipped' }) });

  const change = tidying.pictures.load(pending.tags, fields);
  let begun: { id: number; step: Step; wanted: Update } | undefined;
  const made = await update(tidying.library, path, (tags, provenance) => {
    // The library asks again if it has lost its lock halfway.
    if (begun || fingerprintOf({ tags, provenance }) !== pending.fingerprint) return begun?.wanted;
    const { videoId, part, namesFrom, written } = provenance;
    const { pathPattern: pattern } = tidying.settings;
    const after = { ...tags, ...change };
    const step: Step = {
      ...{ path, videoId, part: formatPart(part), artist: tags.artist, title: tags.title, fields },
      tags: tidying.pictures.store(tags, fields),
      before: { namesFrom, written },
      after: {
        namesFrom: sourceAfter({ tags, provenance }, row, fields),
        written: { ...written, ...noteWritten(change, []) },
      },
      names: refiledNames({ root: tidying.library.root, file: path, videoId, pattern, before: tags, after }),
      timedLyrics: existsSync(lyricsFileOf(path)) ? undefined : pending.timedLyrics,
    };
    const { names, timedLyrics } = step;
    const wanted = { change: { ...change, custom: namingTags(step.after) }, names, timedLyrics };
    begun = { id: tidying.undo.begin(step), step, wanted };
    return wanted;
  });
  if (begun) await noteMade(tidying, begun.id, begun.step, made);
  else tidying.plan.put(path, untouched(row, CHANGED_SINCE));
}

/** The names count as looked up only if they are the ones that were found. */
function sourceAfter(file: SavedFile, { result, pending }: Row, fields: Step['fields']): Provenance['namesFrom'] {
  const isLeftOut = (field: 'artist' | 'title'): boolean =>
    isUsers(field, file) || (result.offers.some((offer) => offer.field === field) && !fields.includes(field));
  const isRenamed = fields.includes('artist') || fields.includes('title');
  const { namesFrom } = file.provenance;
  if (isLeftOut('artist') || isLeftOut('title') || namesFrom === 'user' || namesFrom === 'album') return namesFrom;
  return isRenamed || !namesFrom || pending?.namesFrom === 'youtube-music' ? pending?.namesFrom : namesFrom;
}

function untouched({ result }: Row, outcome: Partial<TidyResult>): Row {
  return { result: { ...result, changes: [], movesTo: undefined, ...outcome } };
}

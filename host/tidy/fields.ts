import { createHash } from 'node:crypto';
import { formatPart } from '../../shared/part';
import type { FieldChange } from '../../shared/protocol/tidy';
import { noteWritten, WATCHED_FIELDS, type WatchedField } from '../library/edits';
import type { SavedFile } from '../library/track';
import type { TrackMetadata } from '../metadata/track-metadata';

/** Tags that only say more about a field, and so are written with it. */
const COMPANIONS: Partial<Record<WatchedField, keyof TrackMetadata>> = {
  artist: 'artists',
  albumArtist: 'isCompilation',
  track: 'trackCount',
};

/** The change that sets these fields. One that `tags` lacks is removed. */
export function pick(tags: Partial<TrackMetadata>, fields: readonly WatchedField[]): Partial<TrackMetadata> {
  const names = fields.flatMap((field) => [field, COMPANIONS[field] ?? field]);
  return Object.fromEntries(names.map((name) => [name, tags[name]]));
}

export function describeChange(
  field: WatchedField,
  before: Partial<TrackMetadata>,
  after: Partial<TrackMetadata>,
): FieldChange {
  if (field === 'cover' || field === 'lyrics') return { field };
  return { field, from: before[field]?.toString() || undefined, to: after[field]?.toString() || undefined };
}

/** Changes with anything that a plan for this file rests on. */
export function fingerprintOf({ tags, provenance: { videoId, part, written } }: SavedFile): string {
  const values = noteWritten(pick(tags, WATCHED_FIELDS), []);
  return createHash('sha256')
    .update(JSON.stringify([videoId, formatPart(part), values, written]))
    .digest('hex')
    .slice(0, 16);
}

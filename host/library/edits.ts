import { createHash } from 'node:crypto';
import type { Provenance } from '../formats/provenance';
import type { TrackMetadata } from '../metadata/track-metadata';

export const WATCHED_FIELDS = ['artist', 'title', 'album', 'albumArtist', 'year', 'track', 'cover', 'lyrics'] as const;
export type WatchedField = (typeof WATCHED_FIELDS)[number];

/** No hash, so the field never counts as ours again. */
const BY_USER = 'user';

function hashOf(value: TrackMetadata[WatchedField]): string {
  const content = Buffer.isBuffer(value) ? value : String(value ?? '');
  return createHash('sha256').update(content).digest('hex').slice(0, 6);
}

/** Notes the fields that are being written, and which of them are the user's. */
export function noteWritten(change: Partial<TrackMetadata>, typed: readonly WatchedField[]): Record<string, string> {
  const fields = WATCHED_FIELDS.filter((field) => field in change);
  return Object.fromEntries(fields.map((field) => [field, typed.includes(field) ? BY_USER : hashOf(change[field])]));
}

/** Whether the user has changed a field. Undefined when the file cannot tell, as one of version 1 cannot. */
export function isEdited(field: WatchedField, tags: TrackMetadata, { written }: Provenance): boolean | undefined {
  const hash = written?.[field];
  return hash === undefined ? undefined : hash !== hashOf(tags[field]);
}

import { createHash } from 'node:crypto';
import { LOOKED_UP_FIELDS } from '../../shared/fields';
import { formatPart } from '../../shared/part';
import { hashOfField } from '../library/authorship';
import type { SavedFile } from '../library/track';

/** Changes with anything that a plan for this file rests on. */
export function fingerprintOf({ tags, provenance: { videoId, part, written } }: SavedFile): string {
  const values = Object.fromEntries(LOOKED_UP_FIELDS.map((field) => [field, hashOfField(field, tags)]));
  return createHash('sha256')
    .update(JSON.stringify([videoId, formatPart(part), values, written]))
    .digest('hex')
    .slice(0, 16);
}

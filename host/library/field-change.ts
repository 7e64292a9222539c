import { FIELDS, type MainField } from '../../shared/fields';
import type { FieldChange } from '../../shared/protocol/tidy';
import type { FileTags } from '../formats/audio-format';

/** A change of one field, as the user is shown it. Pictures and long texts are only named. */
export function describeChange(field: MainField, before: Partial<FileTags>, after: Partial<FileTags>): FieldChange {
  if (['picture', 'text'].includes(FIELDS[field].kind)) return { field };
  const shown = (tags: Partial<FileTags>): string | undefined =>
    tags.exact?.[field] ?? (tags[field]?.toString() || undefined);
  return { field, from: shown(before), to: shown(after) };
}

import { MAIN_FIELDS, type MainField } from '../../shared/fields';
import { isOursToChange } from './authorship';
import type { OpenedFile } from './changes/opened-file';

/** Our values that the file's format keeps elsewhere for a track on this album. Writing them again moves them. */
export function misplacedFields(file: OpenedFile, album: string): MainField[] {
  const isMisplaced = (field: MainField): boolean => Boolean(file.codec.slots[field].isMisplaced?.(file.raw, album));
  return MAIN_FIELDS.filter((field) => isMisplaced(field) && isOursToChange(field, file));
}

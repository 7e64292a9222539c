import { type MainField, pickFields } from '../../shared/fields';
import { usedBy } from '../../shared/filing';
import { linkTo } from '../../shared/links';
import type { FileTags } from '../formats/audio-format';
import { doubtOfFile, doubtTags, editionTags, filingTags } from '../formats/provenance';
import { isOursToChange } from '../library/authorship';
import type { OpenedFile } from '../library/changes/opened-file';
import { misplacedFields } from '../library/misplaced';
import { type Found, isAsSure, isUsers } from './rules';

/** What a tidy writes although no value that the user sees is changed by it. */
export interface Renewal {
  /** Fields that are written again: with a companion that they lacked, or where they belong today. */
  values: Partial<FileTags>;
  fields: MainField[];
  custom: FileTags['custom'];
}

export function renewalOf(file: OpenedFile, found: Found, changes: MainField[], pattern: string): Renewal {
  const { tags, provenance, codec, raw } = file;
  const after = { ...tags, ...pickFields(found.tags, changes) };
  const misplaced = misplacedFields(file, after.album).filter((field) => !changes.includes(field));
  const lacksAlbumArtists =
    found.tags.albumArtist === tags.albumArtist &&
    (found.tags.albumArtists?.length ?? 0) > (tags.albumArtists?.length ?? 0) &&
    isOursToChange('albumArtist', file);
  const added: MainField[] = lacksAlbumArtists ? ['albumArtist'] : [];
  return {
    values: { ...pickFields(tags, misplaced), ...pickFields(found.tags, added) },
    fields: [...misplaced, ...added],
    custom: {
      ...codec.movedTags?.(raw, linkTo({ kind: 'video', id: provenance.videoId })),
      ...(!provenance.filing?.date && filingTags(usedBy(pattern, { date: found.uploadDate }))),
      ...(provenance.edition && !after.track && editionTags(undefined)),
      ...(hasOtherDoubt(file, found, after) && doubtTags(found.doubt)),
    },
  };
}

/** A doubt is about the names that were found, and a lookup that is off or down has nothing new to say of them. */
function hasOtherDoubt(file: OpenedFile, found: Found, after: FileTags): boolean {
  const areOurs = !isUsers('artist', file) && !isUsers('title', file) && isAsSure(file, found);
  if (!areOurs || after.artist !== found.tags.artist || after.title !== found.tags.title) return false;
  const isRenamed = after.artist !== file.tags.artist || after.title !== file.tags.title;
  const old = doubtOfFile(file.provenance, file.tags);
  return (isRenamed || Boolean(found.isLookedUp)) && JSON.stringify(old) !== JSON.stringify(found.doubt);
}

import { MAIN_FIELDS, type MainField, withCompanions } from '../../../shared/fields';
import { namingTags } from '../../formats/provenance';
import type { RawTag, Slot } from '../../formats/raw-tag';
import { changedTag } from '../../formats/tag-values';
import { hashOfField } from '../authorship';
import { keysOf } from './describe-step';
import type { KeptFiles } from './kept-files';
import { hashOfTag, type OpenedFile } from './opened-file';
import type { Step } from './step';

export interface RestoredTag {
  raw: RawTag;
  /** The fields that get their old values. */
  restored: MainField[];
  editedSince: MainField[];
  /** Their old values had to make room. */
  notKept: MainField[];
}

/** A file's tag without what one step did to it. Each old entry comes back as it stood, and all else stays. */
export async function restoreTag(file: OpenedFile, step: Step, kept: KeptFiles): Promise<RestoredTag> {
  const { codec, tags } = file;
  const slotsOf = (fields: MainField[]): Slot[] => withCompanions(fields).map((field) => codec.slots[field]);
  const lostKeys = step.oldTag.entries.flatMap((entry) => (entry.kept && !kept.find(entry.kept) ? [entry.key] : []));

  const written = MAIN_FIELDS.filter((field) => step.fields[field]);
  const editedSince = written.filter((field) => isEditedSince(field, file, step));
  const notKept = written.filter(
    (field) => !editedSince.includes(field) && keysOf(slotsOf([field])).some((key) => lostKeys.includes(key)),
  );
  const staying = [...editedSince, ...notKept];
  const restored = written.filter((field) => !staying.includes(field));
  const custom = Object.keys(step.custom).filter((name) => (tags.custom[name] ?? '') === step.custom[name]);

  const raw = withOldEntries(file.raw, [...slotsOf(restored), ...custom.map(codec.customSlot)], step, kept);
  const named = await changedTag(codec, raw, { custom: namingTags(namingWithout(step, file, staying)) });
  return { raw: named, restored, editedSince, notKept };
}

function isEditedSince(field: MainField, { tags, provenance }: OpenedFile, { fields, naming }: Step): boolean {
  const hasOtherValue = withCompanions([field]).some((each) => {
    const hashes = fields[each];
    // Release 1.1.0 left the old value in ID3v1 and APE tags.
    const mirrored = (tags.mirrored?.[each] ?? []).map((text) => hashOfField(each, { exact: { [each]: text } }));
    return (
      hashes && [hashOfField(each, tags), ...mirrored].some((hash) => ![hashes.before, hashes.after].includes(hash))
    );
  });
  // The user may also have confirmed the very value.
  const notes = [naming.before, naming.after].map(({ written }) => written?.[field]);
  return hasOtherValue || !notes.includes(provenance.written?.[field]);
}

function withOldEntries(current: RawTag, slots: Slot[], { oldTag, tagHashes }: Step, kept: KeptFiles): RawTag {
  const old = oldTag.entries
    .filter(({ key }) => keysOf(slots).includes(key))
    .flatMap((stored) => [kept.entryOf(stored) ?? []].flat().map((entry) => ({ entry, at: stored.at })));
  const before = { dialect: oldTag.dialect, entries: old.map(({ entry }) => entry) };
  // Written by value first, which is all that can be done once an editor has changed the tag's dialect.
  const rewritten = slots.reduce(
    (tag, slot) => slot.copy?.(before, tag) ?? slot.write(tag, slot.read(before)),
    current,
  );
  if (current.dialect !== oldTag.dialect || old.some(({ at }) => at === undefined)) return rewritten;

  const replaced = [...slots.flatMap(({ keys }) => keys), ...before.entries.map(({ key }) => key)];
  const entries = rewritten.entries.filter(({ key }) => !replaced.includes(key));
  for (const { entry, at = 0 } of old) entries.splice(at, 0, entry);
  return { ...current, entries, size: hashOfTag(current) === tagHashes.after ? oldTag.size : current.size };
}

/** What the file noted before the step, but for the fields that stay and for what a later change has noted. */
function namingWithout(
  { naming: { before, after } }: Step,
  { provenance }: OpenedFile,
  staying: MainField[],
): Step['naming']['before'] {
  const stays: string[] = withCompanions(staying);
  const later = Object.entries(provenance.written ?? {}).filter(
    ([field, hash]) => stays.includes(field) || hash !== after.written?.[field],
  );
  const isRenamedSince = provenance.namesFrom !== after.namesFrom;
  return {
    namesFrom: isRenamedSince ? provenance.namesFrom : before.namesFrom,
    written: { ...before.written, ...Object.fromEntries(later) },
  };
}

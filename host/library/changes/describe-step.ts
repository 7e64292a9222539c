import { statSync } from 'node:fs';
import { ALL_FIELDS, type MainField, withCompanions } from '../../../shared/fields';
import { formatPart } from '../../../shared/part';
import { provenanceOf } from '../../formats/provenance';
import type { RawTag, Slot } from '../../formats/raw-tag';
import { tagsOf } from '../../formats/tag-values';
import { hashOfField } from '../authorship';
import type { Library } from '../library';
import { sideEndingsOf } from '../side-files';
import type { KeptFiles } from './kept-files';
import { hashOfTag, type OpenedFile } from './opened-file';
import type { Move, Step } from './step';

export interface Making {
  library: Library;
  file: OpenedFile;
  /** The file's new tag, and the fields that were written into it. */
  raw: RawTag;
  fields: MainField[];
  move: Move;
  /** Absent if the step is not to be undone. */
  kept: KeptFiles | undefined;
}

export const keysOf = (slots: Slot[]): string[] =>
  slots.flatMap(({ keys, mirrorKeys = [] }) => [...keys, ...mirrorKeys]);

/** Notes what a file holds now of all that is about to be replaced. */
export function describeStep({ library, file, raw, fields, move, kept }: Making): Omit<Step, 'id'> {
  const { codec, tags, provenance } = file;
  const after = tagsOf(codec, raw);
  const custom = Object.keys({ ...tags.custom, ...after.custom }).filter(
    (name) => tags.custom[name] !== after.custom[name],
  );
  const written = withCompanions(fields);
  const keys = keysOf([...written.map((field) => codec.slots[field]), ...custom.map(codec.customSlot)]);
  const entries = file.raw.entries.flatMap((entry, at) =>
    kept && keys.includes(entry.key) ? [kept.keepEntry(entry, at)] : [],
  );
  const hashes = written.map((field) => [
    field,
    { before: hashOfField(field, tags), after: hashOfField(field, after) },
  ]);
  const naming = ({ namesFrom, written } = provenance): Step['naming']['after'] => ({ namesFrom, written });
  const found = move.from === move.to ? [] : sideEndingsOf(library.fileAt(move.to));
  return {
    videoId: provenance.videoId,
    part: formatPart(provenance.part),
    artist: tags.artist,
    title: tags.title,
    move,
    sideEndings: { found, own: found.length ? sideEndingsOf(file.path) : [] },
    tagHashes: { before: hashOfTag(file.raw), after: hashOfTag(raw) },
    fields: Object.fromEntries(hashes),
    custom: Object.fromEntries(custom.map((name) => [name, after.custom[name] ?? ''])),
    naming: { before: naming(), after: naming(provenanceOf(after)) },
    oldTag: { dialect: file.raw.dialect, size: file.raw.size, entries },
  };
}

export function inodeOf(file: string): string {
  const { dev, ino } = statSync(file, { bigint: true });
  return `${dev}:${ino}`;
}

/** Whether each field that a step wrote is still as it left it. */
export function hasValuesOf(step: Step, { tags }: OpenedFile): boolean {
  return ALL_FIELDS.every((field) => !step.fields[field] || step.fields[field].after === hashOfField(field, tags));
}

/** Whether a file has any of the new values that a step wrote. */
export function showsAnyOf(step: Step, { tags }: OpenedFile): boolean {
  const showsField = ALL_FIELDS.some((field) => {
    const hashes = step.fields[field];
    return hashes && hashes.after !== hashes.before && hashes.after === hashOfField(field, tags);
  });
  return showsField || Object.entries(step.custom).some(([name, text]) => text && tags.custom[name] === text);
}

/** Whether one of these steps has changed this very file, under whichever of its names. */
export function showsStep(file: OpenedFile, steps: ReadonlyMap<string, Step>): boolean {
  const inode = inodeOf(file.path);
  return [...steps.values()].some((step) => step.inode === inode && hasValuesOf(step, file));
}

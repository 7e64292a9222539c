import {
  ALL_FIELDS,
  declarationOf,
  EXPORTED_FIELDS,
  type ExportedField,
  MAIN_FIELDS,
  MAX_NAME_LENGTH,
  MAX_NAMES,
  MAX_NUMBER,
  type MainField,
} from '../../shared/fields';
import { formatPart, isWhole } from '../../shared/part';
import { safeSegments } from '../../shared/path-pattern';
import { formatRanges } from '../../shared/time-ranges';
import { formatOfFile } from '../formats';
import type { FileTags } from '../formats/audio-format';
import { authorOf, isOursToChange } from '../library/authorship';
import { type OpenedFile, openOurs } from '../library/changes/opened-file';
import { isLink } from '../library/changes/plan-move';
import type { Library } from '../library/library';
import { sideEndingsOf } from '../library/side-files';
import type { ExportedTrack } from './export-format';

/** Each of our files as an export describes it, and the names of the files that it cannot describe. */
export async function exportedTracks(library: Library): Promise<{ tracks: ExportedTrack[]; others: string[] }> {
  await library.presence.check();
  const [tracks, others]: [ExportedTrack[], string[]] = [[], []];
  const copies = new Map<string, number>();
  for (const { path, ours } of (await library.allTracks(true)).toSorted((a, b) => a.path.localeCompare(b.path))) {
    const file = ours && (await openOurs(library, path).catch(() => undefined));
    if (!file) {
      others.push(library.nameOf(path));
      continue;
    }
    const track = entryOf(file, library.nameOf(path));
    const sameAudio = `${track.id} ${track.part} ${formatOfFile(path)}`;
    const copy = (copies.get(sameAudio) ?? 0) + 1;
    copies.set(sameAudio, copy);
    tracks.push(copy > 1 ? { ...track, copy } : track);
  }
  return { tracks, others };
}

const isExported = (field: string): field is ExportedField => (EXPORTED_FIELDS as string[]).includes(field);
const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length ? items : undefined);

function entryOf(file: OpenedFile, name: string): ExportedTrack {
  const { tags, provenance } = file;
  const values = Object.fromEntries(EXPORTED_FIELDS.map((field) => [field, exportedValue(field, tags)]));
  return {
    id: provenance.videoId,
    file: name,
    part: formatPart(provenance.part) || undefined,
    kept: provenance.kept && formatRanges(provenance.kept),
    videoSeconds: !isWhole(provenance.part) || provenance.kept ? provenance.sourceSeconds : undefined,
    ...values,
    namesFrom: provenance.namesFrom,
    ...provenance.filing,
    edition: provenance.edition,
    edited: unlessEmpty(MAIN_FIELDS.filter((field) => isEdited(field, file))),
    lacks: unlessEmpty([...lackedTags(file, values), ...lackedOnDisk(file, name)]),
    also: unlessEmpty(provenance.alsoVideoIds.slice(0, 20)),
  };
}

/** A tag editor can write what an import would refuse, and the track must come back all the same. */
function exportedValue(field: ExportedField, tags: FileTags): string | string[] | number | undefined {
  const value = tags[field];
  const name = (text: string): string | undefined => text.trim().slice(0, MAX_NAME_LENGTH) || undefined;
  if (typeof value === 'number') return value >= 1 && value <= MAX_NUMBER ? value : undefined;
  return Array.isArray(value)
    ? unlessEmpty(value.flatMap((each) => name(each) ?? []).slice(0, MAX_NAMES))
    : name(value ?? '');
}

/** A field that is marked so and has no value was removed, and an import leaves it empty. */
function isEdited(field: MainField, file: OpenedFile): boolean {
  const isEmpty = !file.tags[field];
  if (!isExported(field)) return isEmpty && authorOf(field, file) === 'user';
  // Release 1.0.0 noted nothing, but left none of these empty.
  const wasAlwaysWritten = declarationOf(field).isRequired || (field === 'year' && !file.provenance.written?.year);
  return !isOursToChange(field, file) || Boolean(isEmpty && wasAlwaysWritten);
}

function lackedOnDisk(file: OpenedFile, name: string): string[] {
  const isOurLyrics = (ending: string): boolean => ending === '.lrc' && authorOf('lyrics', file) === 'tunekeep';
  const extension = name.replace(/.*\./, '.');
  const lacks = {
    'side files': !sideEndingsOf(file.path).every(isOurLyrics),
    link: isLink(file.path),
    'file name':
      safeSegments(name.slice(0, -extension.length).split('/'), extension).join('/') !== name.normalize('NFC'),
  };
  return Object.entries(lacks).flatMap(([what, isLacked]) => (isLacked ? what : []));
}

function lackedTags(file: OpenedFile, values: Record<string, unknown>): string[] {
  const { tags, codec, raw } = file;
  const fields = MAIN_FIELDS.filter((field) => {
    if (!isExported(field)) return tags[field] && authorOf(field, file) === 'user';
    return tags.exact?.[field] !== undefined || String(values[field] ?? '') !== String(tags[field] ?? '');
  });
  const known = new Set(ALL_FIELDS.flatMap((field) => codec.slots[field].keys));
  const hasOthers = raw.entries.some(({ key }) => !known.has(key) && !codec.ownKeys.test(key));
  return hasOthers ? [...fields, 'other tags'] : fields;
}

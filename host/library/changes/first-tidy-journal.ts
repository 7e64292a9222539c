import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { MAIN_FIELDS, pickFields } from '../../../shared/fields';
import { safeSegments } from '../../../shared/path-pattern';
import { VideoId } from '../../../shared/tracks';
import { formatNamed, formatOfFile } from '../../formats';
import { changedTag } from '../../formats/tag-values';
import { appFolders } from '../../system/folders';
import { Journal } from '../../system/journal';
import { withLock } from '../../system/lock';
import { hashOfField } from '../authorship';
import type { Library } from '../library';
import { hashOfRoot } from '../marker';
import { StoredValues } from '../stored-values';
import { unmoved } from './carry-out';
import { ChangeLog } from './change-log';
import type { KeptFiles } from './kept-files';
import { type Change, Step } from './step';

/** Release 1.1.0 journalled only its last tidy, by values. That journal becomes a change like any other. */

const CHANGE: Change = { id: 'tidy-1.1.0', kind: 'tidy' };

const OldStep = z.object({
  path: z.string(),
  videoId: VideoId,
  part: z.string(),
  artist: z.string(),
  title: z.string(),
  fields: z.array(z.enum(MAIN_FIELDS)),
  tags: StoredValues,
  ...Step.shape.naming.shape,
  names: z.array(z.string()).optional(),
  timedLyrics: z.string().optional(),
});
type OldStep = z.infer<typeof OldStep>;

const Made = z.object({ type: z.literal('made'), id: z.int(), path: z.string(), hasNewLyricsFile: z.boolean() });
const Event = z.discriminatedUnion('type', [
  z.object({ type: z.literal('begun'), id: z.int(), step: OldStep }),
  Made,
  z.object({ type: z.literal('undone'), id: z.int() }),
]);

/** A library's changes, with that tidy among them. */
export async function openChangeLog(library: Library, libraryId: string): Promise<ChangeLog> {
  const log = ChangeLog.of(libraryId);
  const file = path.join(appFolders().data, 'tidy', hashOfRoot(library.root), 'undo.jsonl');
  if (existsSync(file)) await withLock(file, () => takeOver(file, library, log));
  return log;
}

async function takeOver(file: string, library: Library, log: ChangeLog): Promise<void> {
  const begun = new Map<number, { old: OldStep; made?: z.infer<typeof Made> }>();
  for (const event of new Journal(file, z.object({ version: z.literal(1) }), Event).read()?.events ?? []) {
    if (event.type === 'begun') begun.set(event.id, { old: event.step });
    else if (event.type === 'undone') begun.delete(event.id);
    else Object.assign(begun.get(event.id) ?? {}, { made: event });
  }
  const steps: Step[] = [];
  for (const [id, { old, made }] of begun) {
    // A step that a crash cut off may or may not have moved its file.
    const planned = old.names && path.join(library.root, ...safeSegments(old.names, path.extname(old.path)));
    const to = made?.path ?? (planned && !existsSync(old.path) ? planned : old.path);
    const addedLyrics = made?.hasNewLyricsFile === false ? undefined : old.timedLyrics;
    const move = { ...unmoved({ from: library.nameOf(old.path) }), to: library.nameOf(to), addedLyrics };
    steps.push({ ...(await stepOf(old, path.dirname(file), log.keptFor(CHANGE.id))), id: String(id), move });
  }
  if (steps.length) log.noteMade(CHANGE, steps);
  rmSync(file, { force: true });
}

async function stepOf(old: OldStep, folder: string, kept: KeptFiles): Promise<Omit<Step, 'id' | 'move'>> {
  const { videoId, part, artist, title, before, after, tags } = old;
  const picture = tags.cover && path.join(folder, tags.cover);
  const cover = picture && existsSync(picture) ? readFileSync(picture) : undefined;
  const fields = old.fields.filter((field) => field !== 'cover' || cover || !picture);
  const values = pickFields({ ...tags, cover }, fields);
  const { codec } = await formatNamed(formatOfFile(old.path) ?? 'mp3');
  // Only MP3 asks what the dialect is.
  const empty = { dialect: 'ID3v2.3', entries: [] };
  // The album comes last, since that release kept no value in another place for its sake.
  const { album, ...others } = values;
  const { dialect, entries } = await changedTag(codec, await changedTag(codec, empty, others), { album });
  const hashes = fields.map((field) => [
    field,
    { before: hashOfField(field, values), after: after.written?.[field] ?? '' },
  ]);
  return {
    ...{ videoId, part, artist, title },
    sideEndings: { found: [], own: [] },
    tagHashes: { before: '', after: '' },
    fields: Object.fromEntries(hashes),
    custom: {},
    naming: { before, after },
    oldTag: { dialect, entries: entries.map((entry) => kept.keepEntry(entry)) },
  };
}

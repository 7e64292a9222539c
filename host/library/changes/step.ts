import { z } from 'zod';
import { ALL_FIELDS } from '../../../shared/fields';
import { NameSource, VideoId } from '../../../shared/tracks';
import { LineEdit } from '../playlists/following';
import { TrackLines } from '../playlists/leaving';
import { Carriage } from '../side-files';

/** The stored forms of a change. Every path in them is a name from the library's root. */

const FileName = z.string().regex(/^\w[\w.-]*$/);

/** What the user asked for at one time, of one file or of thousands. */
export const Change = z.object({
  id: FileName,
  kind: z.enum(['correction', 'save', 'tidy', 'removal']),
  request: z.string().optional(),
  /** Of a removal, which can be undone until then, however many changes follow it. */
  keptUntil: z.number().optional(),
});
export type Change = z.infer<typeof Change>;

/** What is done around a file once its content is replaced: enough to finish that after a crash. */
export const Move = z.object({
  from: z.string(),
  to: z.string(),
  /** Symbolic links to the file, and what each must then hold. */
  links: z.array(z.object({ at: z.string(), target: z.string() })),
  carriages: z.array(Carriage),
  lineEdits: z.array(LineEdit),
  /** The playlists that a removed track leaves, or comes back to. */
  linesOut: z.array(TrackLines).optional(),
  linesIn: z.array(TrackLines).optional(),
  addedLyrics: z.string().optional(),
  removedLyricsFile: z.string().optional(),
});
export type Move = z.infer<typeof Move>;

const beforeAndAfter = <Shape extends z.ZodType>(shape: Shape): z.ZodObject<{ before: Shape; after: Shape }> =>
  z.object({ before: shape, after: shape });

const Naming = z.object({ namesFrom: NameSource.optional(), written: z.record(z.string(), z.string()).optional() });

/** A small entry is in the journal. A large one is a file beside it. */
const OldEntry = z.object({
  key: z.string(),
  at: z.int().optional(),
  base64: z.string().optional(),
  kept: FileName.optional(),
});
export type OldEntry = z.infer<typeof OldEntry>;

/** The change of one file, with all that is needed to take it back. */
export const Step = z.object({
  /** The same for a step that is asked for twice. */
  id: z.string(),
  videoId: VideoId,
  part: z.string(),
  /** As the track was called, for when it can no longer be found. */
  artist: z.string(),
  title: z.string(),
  /** Tells the file under another of its names. */
  inode: z.string().optional(),
  move: Move,
  /** The endings of the side files that were at the new place before, and of those that the track had. */
  sideEndings: z.object({ found: z.array(z.string()), own: z.array(z.string()) }),
  /** Hashes: of the whole tag, and of each field that was written. */
  tagHashes: beforeAndAfter(z.string()),
  fields: z.partialRecord(z.enum(ALL_FIELDS), beforeAndAfter(z.string())),
  /** The custom tags that were written, with their new texts. */
  custom: z.record(z.string(), z.string()),
  naming: beforeAndAfter(Naming),
  oldTag: z.object({ dialect: z.string(), size: z.int().optional(), entries: z.array(OldEntry) }),
  /** The whole old file, when its audio was replaced. */
  oldFile: FileName.optional(),
});
export type Step = z.infer<typeof Step>;

/** What is about to be done, written before any file is touched. */
export const Unfinished = z.object({
  version: z.literal(1),
  /** Absent for a note of our own in a tag, which is nothing to undo. */
  change: Change.optional(),
  step: Step,
  /** Present when the step is being taken back. */
  undoing: z.object({ move: Move, tagHashes: beforeAndAfter(z.string()) }).optional(),
});
export type Unfinished = z.infer<typeof Unfinished>;

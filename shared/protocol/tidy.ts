import { z } from 'zod';
import { MAIN_FIELDS } from '../fields';
import { ProblemShape, VideoId } from '../tracks';
import { Note } from '../warnings';

/** Cover and lyrics have no values to show. */
export const FieldChange = z.object({
  field: z.enum(MAIN_FIELDS),
  from: z.string().optional(),
  to: z.string().optional(),
});
export type FieldChange = z.infer<typeof FieldChange>;

/** What a tidy or an undo does to one file: a row of the plan, and a line of `--json`. */
export const TidyResult = z.object({
  videoId: VideoId,
  status: z.enum(['planned', 'tidied', 'undone', 'skipped', 'failed']),
  path: z.string(),
  artist: z.string(),
  title: z.string(),
  changes: z.array(FieldChange),
  /** Made only if the user accepts them, since the file cannot tell whether its value is the user's. */
  offers: z.array(FieldChange),
  /** Where the changes of a plan take the file, and where a tidy or an undo took it from. */
  movesTo: z.string().optional(),
  movedFrom: z.string().optional(),
  /** Tags are written that change no value above: for media servers, or for "Check these". */
  renewsTags: z.boolean().optional(),
  /** The undo of an upgrade. */
  restoresAudio: z.boolean().optional(),
  /** The undo of a removal. */
  restoresTrack: z.boolean().optional(),
  warnings: z.array(z.string()),
  notes: z.array(Note).optional(),
  error: ProblemShape.optional(),
});
export type TidyResult = z.infer<typeof TidyResult>;

export const TidyView = z.object({
  phase: z.enum(['idle', 'planning', 'planned', 'applying', 'undoing', 'done']),
  /** Another for each plan that is made. */
  planId: z.string().optional(),
  /** How far the phase has come, in files. */
  done: z.number(),
  of: z.number(),
  /** When a wait for the hourly budget ends. */
  until: z.number().optional(),
  /** Set when that wait is not for the budget, but for YouTube to answer again. */
  waitsFor: ProblemShape.optional(),
  canUndo: z.boolean(),
  /** Why the phase stopped early. Starting it again goes on from there. */
  problem: ProblemShape.optional(),
  /** The files with a change, an offer, a warning or a failure. */
  total: z.number(),
  rows: z.array(TidyResult),
});
export type TidyView = z.infer<typeof TidyView>;

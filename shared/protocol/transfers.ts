import { z } from 'zod';
import { ProblemShape } from '../tracks';
import { ScopeKey, TrackPath } from './library';

/** A transfer is a copy to a device, or a move of the music to another folder. */

export const CopyWish = z.strictObject({
  folder: z.string().min(1).max(4096),
  /** With neither a playlist's key nor paths, it is the whole library. */
  playlist: ScopeKey.optional(),
  paths: z.array(TrackPath).max(100_000).optional(),
  asMp3: z.boolean().optional(),
});
export type CopyWish = z.infer<typeof CopyWish>;

export const CopyOutlook = z.object({
  toCopy: z.number(),
  alreadyThere: z.number(),
  /** Our copies of tracks that have left the playlist. */
  toDelete: z.number(),
  bytes: z.number(),
  freeBytes: z.number().optional(),
  isNewFolder: z.boolean(),
  /** Why it cannot start. */
  problem: ProblemShape.optional(),
});
export type CopyOutlook = z.infer<typeof CopyOutlook>;

export const Drive = z.object({ name: z.string(), path: z.string() });
export type Drive = z.infer<typeof Drive>;

export const TransferView = z.object({
  kind: z.enum(['copy', 'move']),
  folder: z.string(),
  state: z.enum(['running', 'done', 'stopped']),
  /** In tracks. */
  done: z.number(),
  of: z.number(),
  failed: z.number(),
  /** The first few. */
  failures: z.array(z.object({ title: z.string(), problem: ProblemShape })),
  /** What stopped it, unless the user did. */
  problem: ProblemShape.optional(),
});
export type TransferView = z.infer<typeof TransferView>;

const Nothing = z.object({});
const NewFolder = CopyWish.pick({ folder: true });

export const TRANSFER_REQUESTS = {
  drives: { params: Nothing, result: z.object({ drives: z.array(Drive) }) },
  'plan-copy': { params: CopyWish, result: CopyOutlook },
  'start-copy': { params: CopyWish, result: Nothing },
  'plan-move': { params: NewFolder, result: z.object({ tracks: z.number(), bytes: z.number() }) },
  'start-move': { params: NewFolder, result: Nothing },
  transfer: { params: Nothing, result: z.object({ transfer: TransferView.optional() }) },
  'stop-transfer': { params: Nothing, result: Nothing },
} as const;

import { z } from 'zod';
import { ProblemShape, VideoId } from '../tracks';

export const MAX_CHOICES = 400;

/** One track of a list that waits for the user's choice. */
export const Choice = z.object({
  videoId: VideoId,
  title: z.string(),
  channel: z.string().optional(),
  seconds: z.number().optional(),
  state: z.enum(['new', 'saved', 'unavailable']),
  problem: ProblemShape.optional(),
});
export type Choice = z.infer<typeof Choice>;

/** While a list is being read, tracks are only ever added at the end. */
export const Choices = z.object({
  total: z.number(),
  isListed: z.boolean(),
  paceSeconds: z.number(),
  rows: z.array(Choice),
});
export type Choices = z.infer<typeof Choices>;

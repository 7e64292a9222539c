import { z } from 'zod';
import type { Problem } from '../errors';
import { ProblemShape } from '../tracks';
import { JobView, RunView, Summary } from './views';

/** Browsers drop the connection when a host sends more. */
export const MAX_HOST_MESSAGE_BYTES = 1_000_000;

export const HostEvent = z.discriminatedUnion('name', [
  z.object({ name: z.literal('changed'), summary: Summary, jobs: z.array(JobView) }),
  z.object({ name: z.literal('confirm'), run: RunView }),
  z.object({ name: z.literal('finished'), run: RunView }),
]);
export type HostEvent = z.infer<typeof HostEvent>;

/** The envelope, the same in both directions. Its shape is the one thing that no version may change. */
export const Message = z.discriminatedUnion('type', [
  z.object({ v: z.int(), type: z.literal('request'), id: z.int(), name: z.string(), params: z.unknown().optional() }),
  z.object({
    v: z.int(),
    type: z.literal('reply'),
    id: z.int(),
    result: z.unknown().optional(),
    error: ProblemShape.optional(),
  }),
  z.object({ v: z.int(), type: z.literal('event'), event: z.unknown() }),
]);
export type Message = z.infer<typeof Message>;

export type Outcome<Value> = { result: Value; error?: undefined } | { result?: undefined; error: Problem };

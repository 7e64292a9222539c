import { type Clock, realClock } from '../../system/clock';
import { unlessAborted } from '../../system/tasks';

/** The reason given to work that ran out of time, as opposed to work that its caller no longer wants. */
export class TooSlow extends Error {}

/** Gives `work` at most `ms`. Whatever it leaves running is aborted when it ends. */
export async function withDeadline<Result>(
  { name, ms, clock = realClock }: { name: string; ms: number; clock?: Clock },
  signal: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const own = new AbortController();
  const either = AbortSignal.any([signal, own.signal]);
  clock.sleep(ms, own.signal).then(
    () => own.abort(new TooSlow(`${name} did not answer in time`)),
    () => undefined,
  );
  try {
    return await unlessAborted(work(either), either);
  } finally {
    own.abort();
  }
}

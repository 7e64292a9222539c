import type { AskBrowser } from '../../shared/protocol/questions';
import { wallClock } from '../system/clock';
import { Budget } from './budget';
import { paceOf } from './pace';
import type { Follows, Work } from './parts';
import { Pause } from './pause';
import { Queue, type QueueOptions } from './queue';
import { RefusedBefore } from './refused-before';
import { RunJournal, runIdsOn } from './run-journal';
import { Worker } from './worker';

export interface OpenOptions extends QueueOptions {
  follows: Follows;
  browser?: AskBrowser;
  paceSeconds?: number;
  /** In place of saving. */
  work?: Work;
}

/** A queue that works with the real clock, disk and YouTube. */
export function openQueue(options: OpenOptions): Queue {
  const { isDurable, dryRun, follows } = options;
  return new Queue(options, {
    clock: wallClock,
    pause: isDurable ? Pause.stored() : new Pause(undefined),
    budget: new Budget(),
    paceSeconds: () => paceOf(options.paceSeconds),
    journals: {
      create: (header) => (dryRun ? undefined : RunJournal.create(isDurable ? 'queue' : 'history', header)),
      adopt: RunJournal.adopt,
      queuedIds: () => runIdsOn('queue'),
    },
    work: options.work ?? new Worker(options),
    refusedBefore: new RefusedBefore(),
    follows,
  });
}

import { setTimeout as sleep } from 'node:timers/promises';

export interface Clock {
  now(): number;
  sleep(ms: number, signal: AbortSignal): Promise<void>;
}

/** For spans of time within one process. */
export const realClock: Clock = {
  now: () => performance.now(),
  sleep: (ms, signal) => sleep(ms, undefined, { signal }),
};

/** For times that are stored or shown, in milliseconds since 1970. */
export const wallClock: Clock = { ...realClock, now: () => Date.now() };

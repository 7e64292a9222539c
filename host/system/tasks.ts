/**
 * Runs tasks that only make sense together. The first failure stops the others,
 * and is thrown once they have all let go of their files and processes.
 */
export async function allOrNone<const Values extends unknown[]>(
  signal: AbortSignal,
  tasks: { [Index in keyof Values]: (signal: AbortSignal) => Promise<Values[Index]> },
): Promise<Values> {
  signal.throwIfAborted();
  const stop = new AbortController();
  const forward = (): void => stop.abort(signal.reason);
  signal.addEventListener('abort', forward);
  const values = await Promise.all(tasks.map((task) => task(stop.signal).catch((error) => stop.abort(error))));
  signal.removeEventListener('abort', forward);
  stop.signal.throwIfAborted();
  return values as Values;
}

/** Lets one task sleep until another reports a change. */
export class Condition {
  private readonly sleepers = new Set<() => void>();

  notify(): void {
    for (const wake of this.sleepers) wake();
  }

  async until(isReady: () => boolean, signal: AbortSignal): Promise<void> {
    while (!signal.aborted && !isReady()) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          this.sleepers.delete(wake);
          signal.removeEventListener('abort', wake);
          resolve();
        };
        this.sleepers.add(wake);
        signal.addEventListener('abort', wake);
      });
    }
    signal.throwIfAborted();
  }
}

/** Stops waiting for shared work on abort, without stopping that work for others. */
export function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}

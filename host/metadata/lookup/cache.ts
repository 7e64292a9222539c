import { type Clock, realClock } from '../../system/clock';
import { unlessAborted } from '../../system/tasks';

const LIFE_MS = 3_600_000;

interface Entry<Value> {
  value: Promise<Value>;
  until: number;
  waiting: number;
  isLoaded: boolean;
  loading: AbortController;
}

/** Keeps the most recently used answers for an hour. Callers share one load, and a failure is not kept. */
export class Cache<Value> {
  private readonly entries = new Map<string, Entry<Value>>();

  constructor(
    private readonly size: number,
    private readonly clock: Clock = realClock,
  ) {}

  async get(key: string, signal: AbortSignal, load: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
    signal.throwIfAborted();
    const known = this.entries.get(key);
    const entry = known && known.until > this.clock.now() ? known : this.start(load);
    this.keep(key, entry);
    entry.waiting += 1;
    try {
      const value = await unlessAborted(entry.value, signal);
      entry.isLoaded = true;
      return value;
    } finally {
      entry.waiting -= 1;
      // One cancelled save must not end the load that another is waiting for.
      if (!entry.isLoaded && entry.waiting === 0) {
        entry.loading.abort(signal.reason);
        if (this.entries.get(key) === entry) this.entries.delete(key);
      }
    }
  }

  private start(load: (signal: AbortSignal) => Promise<Value>): Entry<Value> {
    const loading = new AbortController();
    return { value: load(loading.signal), until: this.clock.now() + LIFE_MS, waiting: 0, isLoaded: false, loading };
  }

  private keep(key: string, entry: Entry<Value>): void {
    this.entries.delete(key);
    this.entries.set(key, entry);
    const [oldest = key] = this.entries.keys();
    if (this.entries.size > this.size) this.entries.delete(oldest);
  }
}

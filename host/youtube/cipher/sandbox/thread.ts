import { Worker } from 'node:worker_threads';
import type { Task } from './tasks';

/** Reading a real player takes seconds, but ten times as long on a busy machine. Loops are stopped long before this. */
const DEADLINES_MS: Record<Task['kind'], number> = { read: 120_000, load: 20_000, solve: 20_000 };

/** Handles YouTube's code in a thread of its own, which is ended at a deadline and takes its memory with it. */
export class Thread {
  // The path is the bundle's, in which every file lies in one folder.
  private readonly worker = new Worker(new URL('./sandbox-worker.js', import.meta.url), {
    resourceLimits: { maxOldGenerationSizeMb: 768, stackSizeMb: 16 },
    stdout: true,
    stderr: true,
  });
  private last: Promise<unknown> = Promise.resolve();
  private failure: Error | undefined;
  private interrupt: ((error: Error) => void) | undefined;

  constructor() {
    this.worker.on('error', (error) => this.end(error));
  }

  /** Tasks run one at a time. After a failure the thread is gone, and every task fails alike. */
  run(task: Task): Promise<unknown> {
    const result = this.last.then(() => this.send(task));
    this.last = result.catch(() => undefined);
    return result;
  }

  end(reason: Error = new Error('its thread was ended')): void {
    this.failure ??= reason;
    this.interrupt?.(this.failure);
    void this.worker.terminate();
  }

  private async send(task: Task): Promise<unknown> {
    if (this.failure) throw this.failure;
    const deadline = setTimeout(() => this.end(new Error('it ran for too long')), DEADLINES_MS[task.kind]);
    try {
      return await new Promise((resolve, reject) => {
        this.interrupt = reject;
        this.worker.once('message', resolve).postMessage(task);
      });
    } finally {
      clearTimeout(deadline);
      // A thread that only waits must not keep a finished command running.
      this.worker.unref();
    }
  }
}

import { Worker } from 'node:worker_threads';
import { z } from 'zod';

const DEADLINE_MS = 20_000;

export const ExtractedPlayer = z.object({ timestamp: z.number(), output: z.string() });
export type ExtractedPlayer = z.infer<typeof ExtractedPlayer>;

export type SandboxTask = { kind: 'extract'; playerId: string; script: string } | { kind: 'evaluate'; code: string };

/** Handles YouTube's code in a thread of its own, which is ended at the deadline and takes its memory with it. */
export function runInSandbox(task: SandboxTask): Promise<unknown> {
  const worker = new Worker(new URL('./sandbox-worker.js', import.meta.url), {
    workerData: task,
    stdout: true,
    stderr: true,
    resourceLimits: { maxOldGenerationSizeMb: 768, stackSizeMb: 16 },
  });
  let timer: NodeJS.Timeout;
  return new Promise((resolve, reject) => {
    timer = setTimeout(() => reject(new Error('it ran for too long')), DEADLINE_MS);
    worker.on('message', resolve).on('error', reject);
  }).finally(() => {
    clearTimeout(timer);
    void worker.terminate();
  });
}

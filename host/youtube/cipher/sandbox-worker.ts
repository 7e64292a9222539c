import { parentPort } from 'node:worker_threads';
import { taskRunner } from './sandbox/tasks';

const run = taskRunner();
// A task that throws ends the thread, and reaches the host as the thread's error.
parentPort?.on('message', async (task) => parentPort?.postMessage(await run(task)));

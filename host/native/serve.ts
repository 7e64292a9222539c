import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../shared/errors';
import { followsForQueue } from '../follow/for-queue';
import { openQueue } from '../queue/open';
import { log, startLogging } from '../system/log';
import { readFrames } from '../system/message-frames';
import { Connection } from './connection';
import { forwardEvents } from './events';
import { handlersFor } from './handlers';
import { isTidying } from './tidy-handlers';
import { Transfer } from './transfer';

const IDLE_EXIT_MS = 30_000;
const TICK_MS = 2000;

/** Serves one browser until it hangs up or there is nothing left to do. Exiting stops ffmpeg and tidies up. */
export async function serve(): Promise<void> {
  startLogging();
  process.on('unhandledRejection', (error) => log(`unhandled: ${messageOf(error)}`));
  process.on('uncaughtExceptionMonitor', (error) => log(`crashed: ${error.stack}`));
  process.stdout.on('error', () => process.exit(0));
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => process.exit(0));

  const connection = new Connection(process.stdout);
  const queue = openQueue({
    follows: followsForQueue(),
    isDurable: true,
    waitsOutRefusals: true,
    browser: connection.ask,
  });
  const handlers = handlersFor(queue, connection.ask);
  forwardEvents(queue, connection);

  let busyAt = Date.now();
  // The installer's probe only says hello, and must not take up the browser's queue.
  let isBrowser = false;
  const adopt = (): void => {
    try {
      queue.adoptOrphans();
    } catch (error) {
      log(`could not read the queue: ${messageOf(error)}`);
    }
  };
  setInterval(() => {
    if (isBrowser) adopt();
    if (connection.openRequests > 0 || queue.isBusy || isTidying() || Transfer.isRunning) busyAt = Date.now();
    else if (Date.now() - busyAt > IDLE_EXIT_MS) process.exit(0);
  }, TICK_MS);

  try {
    for await (const frame of readFrames(process.stdin)) {
      busyAt = Date.now();
      if (!isBrowser && (frame as { name?: unknown } | null)?.name !== 'hello') {
        isBrowser = true;
        adopt();
      }
      void connection.receive(frame, handlers);
    }
  } catch (error) {
    log(`closing: ${messageOf(error)}`);
    process.exit(1);
  }
  // Replies that are about to be ready still go out.
  for (let waited = 0; connection.openRequests > 0 && waited < 700; waited += 20) await sleep(20);
  process.exit(0);
}

import { createReadStream } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Exchange, send } from '../net/exchange';
import { redirectTarget } from './grant';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The bytes from `start` up to, but not including, `end`. */
export const fileBytes = (file: string, start: number, end: number): Chunks =>
  end > start ? createReadStream(file, { start, end: end - 1, highWaterMark: 256 * 1024 }) : [];

/** Writes at no more than the given rate, and stops when the client hangs up. */
export async function pour({ response }: Exchange, chunks: Chunks, rate: () => number): Promise<void> {
  response.flushHeaders();
  for await (const chunk of chunks) {
    for (let sent = 0; sent < chunk.length; ) {
      // Asked for each piece, so that a test can lift a limit during a download.
      const bytesPerSecond = rate() || Infinity;
      const piece = chunk.subarray(sent, sent + Math.ceil(bytesPerSecond / 20));
      if (bytesPerSecond < Infinity) await sleep((piece.length / bytesPerSecond) * 1000);
      if (response.destroyed) return;
      await new Promise<void>((resolve) => {
        const done = (): void => {
          response.off('close', done);
          resolve();
        };
        response.once('close', done).write(piece, done);
      });
      sent += piece.length;
    }
  }
}

/** Sends the client to another server. One that says `alr=yes` is given the address as text, in place of a 302. */
export function redirect(exchange: Exchange, away: boolean): void {
  const location = redirectTarget(exchange.url, away);
  if (exchange.url.searchParams.get('alr') === 'yes') send(exchange, 200, location, { 'content-type': 'text/plain' });
  else send(exchange, 302, '', { location });
}

/** Drops the connection, after a moment in which the client can read what was sent. */
export async function cut({ response }: Exchange): Promise<void> {
  await sleep(100);
  response.destroy();
}

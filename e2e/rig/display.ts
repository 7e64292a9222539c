import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';

export interface Display {
  env: { DISPLAY: string };
  xdotool(...args: (string | number)[]): string;
  close(): Promise<void>;
}

/** A virtual screen, for real windows and real input. */
export async function openDisplay(): Promise<Display> {
  const server = spawn('Xvfb', ['-displayfd', '3', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  const [number] = await once(server.stdio[3] as Readable, 'data');
  const env = { DISPLAY: `:${String(number).trim()}` };
  return {
    env,
    xdotool: (...args) =>
      execFileSync('xdotool', args.map(String), { env: { ...process.env, ...env }, encoding: 'utf8' }),
    async close() {
      server.kill();
      await once(server, 'close');
    },
  };
}

import { spawn } from 'node:child_process';
import { z } from 'zod';
import { CHROMIUM_ID } from '../../shared/identity';
import { PROTOCOL_VERSION } from '../../shared/protocol/versions';
import { encodeFrame, readFrames } from '../system/message-frames';

const TIMEOUT_MS = 20_000;
const Reply = z.object({ type: z.literal('reply'), result: z.object({ version: z.string() }) });

/** Starts the launcher as a browser would, with a bare PATH, and returns the version that answers. */
export async function probeLauncher(launcher: string, env: NodeJS.ProcessEnv = process.env): Promise<string> {
  const origin = `chrome-extension://${CHROMIUM_ID}/`;
  const child =
    process.platform === 'win32'
      ? spawn('cmd.exe', ['/d', '/s', '/c', `""${launcher}" ${origin}"`], {
          env,
          windowsVerbatimArguments: true,
          windowsHide: true,
        })
      : spawn(launcher, [origin], { env: { ...env, PATH: '/usr/bin:/bin' } });
  let complaint = '';
  const note = (text: unknown): void => {
    complaint = `${complaint}${text}`.slice(-300);
  };
  child.stderr.on('data', note);
  child.on('error', note).stdin.on('error', () => undefined);
  const closed = new Promise((resolve) => child.on('close', resolve));
  const timer = setTimeout(() => child.kill(), TIMEOUT_MS);
  try {
    child.stdin.write(encodeFrame({ v: PROTOCOL_VERSION, type: 'request', id: 1, name: 'hello', params: {} }));
    for await (const frame of readFrames(child.stdout)) {
      const reply = Reply.safeParse(frame).data;
      if (reply) return reply.result.version;
    }
    await closed;
    throw new Error(complaint.trim() || 'it did not answer');
  } finally {
    clearTimeout(timer);
    child.stdin.end();
  }
}

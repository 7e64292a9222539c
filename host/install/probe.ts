import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import path from 'node:path';
import { z } from 'zod';
import { CHROMIUM_ID, FIREFOX_ID } from '../../shared/identity';
import { PROTOCOL_VERSION } from '../../shared/protocol/versions';
import { thisMachine } from '../system/folders';
import { encodeFrame, readFrames } from '../system/message-frames';
import { windowsManifest } from './registration';

const TIMEOUT_MS = 20_000;
const Reply = z.object({ type: z.literal('reply'), result: z.object({ version: z.string() }) });

/** Starts the launcher as a browser would, and returns the version that answers. */
export async function probeLauncher(launcher: string, env: NodeJS.ProcessEnv = process.env): Promise<string> {
  const origin = `chrome-extension://${CHROMIUM_ID}/`;
  if (process.platform !== 'win32')
    return versionOf(spawn(launcher, [origin], { env: { ...env, PATH: '/usr/bin:/bin' } }));

  const options = { env, cwd: path.dirname(launcher), windowsVerbatimArguments: true, windowsHide: true };
  const start = (line: string): Promise<string> => versionOf(spawn(env.COMSPEC ?? 'cmd.exe', [line], options));
  // Chrome always quotes the launcher, and Firefox only what has a space.
  const forFirefox = [launcher, windowsManifest('firefox', { ...thisMachine(), env }), FIREFOX_ID].map((word) =>
    /\s/.test(word) ? `"${word}"` : word,
  );
  await start(`/s/c "${forFirefox.join(' ')}"`);
  return start(`/d /s /c ""${launcher}" ${origin} --parent-window=0"`);
}

async function versionOf(child: ChildProcessWithoutNullStreams): Promise<string> {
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

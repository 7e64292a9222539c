import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { messageOf } from '../../../shared/errors';
import { IN_OWN_GROUP, killTree, stoppers } from '../../system/children';
import { errnoOf } from '../../system/disk-errors';

/** Longer than the waits for an ad that are known. */
const SILENCE_MS = 60_000;
const MAX_ANSWER_BYTES = 32_000_000;
const LABEL = /^(?:ERROR|\S+: error): /m;

/** yt-dlp ended badly. The message is its last error, in its own words. */
export class YtDlpFailed extends Error {}

/** The program could not be started at all. */
export class NotRunnable extends YtDlpFailed {}

export interface Invocation {
  program: string;
  args: string[];
  env?: NodeJS.ProcessEnv;
  input?: string;
  /** How long it may go without printing anything. */
  silenceMs?: number;
}

/** Yields what yt-dlp prints. No shell is involved. It is killed, with all that it started, whichever way this ends. */
export async function* runYtDlp(invocation: Invocation, signal: AbortSignal): AsyncGenerator<Buffer> {
  signal.throwIfAborted();
  // The official builds unpack themselves, and cannot clear up after being killed.
  const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-yt-dlp-'));
  const env = { ...(invocation.env ?? process.env), TMPDIR: folder, TMP: folder, TEMP: folder };
  const remove = (): void => {
    try {
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    } catch {
      // Windows has not let go of it yet, and clears its temporary files itself.
    }
  };
  try {
    yield* run({ ...invocation, env }, signal, remove);
  } finally {
    remove();
  }
}

async function* run(invocation: Invocation, signal: AbortSignal, afterKill: () => void): AsyncGenerator<Buffer> {
  const { program, args, env, input, silenceMs = SILENCE_MS } = invocation;
  const child = start(program, args, env);
  let complaints = '';
  let isOutOfTime = false;
  const stop = (): void => {
    killTree(child);
    child.stdout.destroy();
    child.stderr.destroy();
    afterKill();
  };
  const timer = setTimeout(() => {
    isOutOfTime = true;
    stop();
  }, silenceMs);
  const ended = new Promise<number | null | Error>((resolve) => child.on('error', resolve).on('close', resolve));
  stoppers.add(stop);
  signal.addEventListener('abort', stop);
  child.stderr.setEncoding('utf8').on('data', (text) => {
    complaints = `${complaints}${text}`.slice(-4000);
  });
  // A broken pipe only means that it has ended; its exit status says why.
  child.stdin.on('error', () => undefined).end(input);
  try {
    try {
      for await (const chunk of child.stdout) {
        timer.refresh();
        yield chunk;
      }
    } catch (error) {
      if (errnoOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    }
    const status = await ended;
    signal.throwIfAborted();
    if (status instanceof Error) throw new NotRunnable(`It cannot be started. ${messageOf(status)}`);
    if (isOutOfTime) throw new YtDlpFailed('It did not answer in time');
    if (status !== 0) throw new YtDlpFailed(lastError(complaints) || `It ended with status ${status}`);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
    stoppers.delete(stop);
    stop();
  }
}

/** Some failures to start are thrown at once, such as that of a batch file on Windows. */
function start(program: string, args: string[], env: NodeJS.ProcessEnv | undefined): ChildProcessWithoutNullStreams {
  try {
    return spawn(program, args, { ...IN_OWN_GROUP, env, stdio: 'pipe' });
  } catch (error) {
    throw new NotRunnable(`It cannot be started. ${messageOf(error)}`);
  }
}

/** Without its label, and without the advice on options that our users cannot give. */
function lastError(complaints: string): string {
  // A crash has no label, and says what happened in the last line of its traceback.
  const fromLabel = (LABEL.test(complaints) ? complaints.split(LABEL) : complaints.trim().split('\n')).at(-1) ?? '';
  const words = fromLabel.replace(/^\[[\w:]+\] ([\w@/-]+: )?/, '').replace(/\s+/g, ' ');
  return words.replace(/\s*(Use --|; please report this|You might want to use).*/, '').trim();
}

/** All that it prints, for answers that come in one piece. */
export async function textFromYtDlp(invocation: Invocation, signal: AbortSignal): Promise<string> {
  const giveUpAt = Date.now() + 2 * SILENCE_MS;
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of runYtDlp(invocation, signal)) {
    bytes += chunk.length;
    if (bytes > MAX_ANSWER_BYTES || Date.now() > giveUpAt) throw new YtDlpFailed('Its answer does not end');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** What it prints, line by line. */
export async function* linesFromYtDlp(invocation: Invocation, signal: AbortSignal): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const chunk of runYtDlp(invocation, signal)) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
    rest = lines.pop() ?? '';
    if (rest.length > MAX_ANSWER_BYTES) throw new YtDlpFailed('Its answer does not end');
    yield* lines;
  }
  if (rest) yield rest;
}

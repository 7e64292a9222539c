import { spawn } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import path from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import fluent from 'fluent-ffmpeg';
import { messageOf, TunekeepError } from '../../../shared/errors';
import { stoppers } from '../../system/children';
import { CONTAINER_FOLDER, containerFor } from './docker';
import type { Ffmpeg } from './locate';

/** Where and with what one job's conversions run. */
export interface FfmpegSetup {
  ffmpeg: Ffmpeg;
  folder: string;
}

/** One ffmpeg run. It writes to its stdout, and reads its stdin unless a file in the work folder is named. */
export interface Command {
  inputFile?: string;
  inputFormat?: string;
  inputOptions?: string[];
  outputFormat: string;
  outputOptions: string[];
  /** A second output, to a file in the work folder. */
  alsoWrite?: { file: string; format: string; options: string[] };
}

export interface Running {
  stdin: Writable;
  stdout: Readable;
  /** Rejects if ffmpeg fails or the signal stops it. */
  exited: Promise<void>;
}

const DISK_FULL = /No space left on device|quota exceeded|File too large/i;

export function startFfmpeg({ ffmpeg, folder }: FfmpegSetup, command: Command, signal: AbortSignal): Running {
  signal.throwIfAborted();
  const container = ffmpeg.kind === 'docker' ? containerFor(ffmpeg, folder) : undefined;
  const addressOf = (name: string): string =>
    `file:${container ? `${CONTAINER_FOLDER}/${name}` : path.join(folder, name)}`;
  const args = [...(container?.args ?? []), ...argumentsOf(command, addressOf)];
  const child = spawn(ffmpeg.program, args, { stdio: 'pipe', windowsHide: true });
  if (child.pid) lowerPriority(child.pid);

  const stop = (): void => {
    container?.stop();
    child.kill('SIGKILL');
    child.stdout.destroy();
  };
  stoppers.add(stop);
  signal.addEventListener('abort', stop);
  let complaint = '';
  child.stderr.on('data', (text) => {
    complaint = `${complaint}${text}`.slice(-300);
  });
  // A broken pipe only means that ffmpeg has ended; its exit status says why.
  child.stdin.on('error', () => undefined);

  const exited = new Promise<void>((resolve, reject) => {
    child.on('error', (error) => reject(new TunekeepError('ffmpeg.missing', messageOf(error))));
    child.on('close', (code, killedBy) => {
      if (signal.aborted) reject(signal.reason);
      else if (killedBy === 'SIGXFSZ' || DISK_FULL.test(complaint)) reject(new TunekeepError('disk.full'));
      else if (code === 0) resolve();
      else reject(new TunekeepError('ffmpeg.failed', complaint.trim() || `It ended with ${killedBy ?? code}`));
    });
  }).finally(() => {
    stoppers.delete(stop);
    signal.removeEventListener('abort', stop);
  });
  // Callers await this later than it may fail.
  exited.catch(() => undefined);
  return { stdin: child.stdin, stdout: child.stdout, exited };
}

/** For inputs and outputs that are small enough to hold. */
export async function runFfmpeg(
  setup: FfmpegSetup,
  command: Command,
  input: Buffer,
  signal: AbortSignal,
): Promise<Buffer> {
  const { stdin, stdout, exited } = startFfmpeg(setup, command, signal);
  stdin.end(input);
  const [output] = await Promise.all([buffer(stdout), exited]);
  return output;
}

/**
 * fluent-ffmpeg only composes the arguments. Its own runner cannot go through Docker,
 * and starts ffmpeg several more times to list its capabilities.
 */
function argumentsOf(command: Command, addressOf: (name: string) => string): string[] {
  const { inputFile, alsoWrite } = command;
  const input = inputFile ? addressOf(inputFile) : 'pipe:0';
  const line = fluent(input).inputOptions(['-protocol_whitelist', 'pipe,file', ...(command.inputOptions ?? [])]);
  if (command.inputFormat) line.inputFormat(command.inputFormat);
  line
    .output('pipe:1')
    .format(command.outputFormat)
    .outputOptions([...command.outputOptions, '-flush_packets', '0']);
  if (alsoWrite) line.output(addressOf(alsoWrite.file)).format(alsoWrite.format).outputOptions(alsoWrite.options);
  return [
    '-hide_banner',
    '-nostdin',
    '-loglevel',
    'error',
    '-filter_threads',
    '1',
    ...line._getArguments().map(String),
  ];
}

/** Playback in the browser must not stutter. */
function lowerPriority(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has already ended, or already runs lower than that.
  }
}

import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { TunekeepError } from '../../../shared/errors';
import { outputOf } from '../../system/programs';

export const CONTAINER_FOLDER = '/work';

interface Docker {
  program: string;
  image: string;
}

export interface Container {
  args: string[];
  stop(): void;
}

const present = new Set<string>();

/** A container that runs as the user, has no network and sees only the job's work folder. */
export function containerFor({ program, image }: Docker, workFolder: string): Container {
  const name = `tunekeep-${randomUUID()}`;
  const user = process.getuid ? ['--user', `${process.getuid()}:${process.getgid?.()}`] : [];
  // --mount is read as CSV, which lets a folder's name hold commas, colons and quotes.
  const source = `source=${workFolder}`;
  const mount = `type=bind,${/[",\n]/.test(source) ? `"${source.replaceAll('"', '""')}"` : source},target=${CONTAINER_FOLDER}`;
  return {
    args: [
      ...['run', '--rm', '-i', '--name', name, '--network', 'none', ...user],
      // Without this the engine would copy all the audio that passes through into its logs.
      ...['--log-driver', 'none', '--cpu-shares', '256'],
      ...['--mount', mount, '--entrypoint', 'ffmpeg', image],
    ],
    // Ending the client leaves the container running. Detached, so that it outlives a host that is exiting.
    stop: () => {
      spawn(program, ['kill', name], { stdio: 'ignore', detached: true, windowsHide: true })
        .on('error', () => undefined)
        .unref();
    },
  };
}

/** Pulls the image if the engine lacks it, reporting the share of its layers that are done. */
export async function ensureImage(
  { program, image }: Docker,
  onProgress: (fraction: number) => void,
  signal: AbortSignal,
): Promise<void> {
  if (!present.has(image) && (await outputOf(program, ['image', 'inspect', image])) === undefined) {
    onProgress(0);
    const pull = spawn(program, ['pull', image], { stdio: ['ignore', 'pipe', 'pipe'], signal, windowsHide: true });
    const layers = new Map<string, boolean>();
    let complaint = '';
    pull.stderr.on('data', (text) => {
      complaint = `${complaint}${text}`.slice(-300);
    });
    createInterface({ input: pull.stdout }).on('line', (line) => {
      const [, layer, state = ''] = /^([0-9a-f]{12}): (.+)/.exec(line) ?? [];
      if (!layer) return;
      layers.set(layer, /^(Pull complete|Already exists)/.test(state));
      onProgress([...layers.values()].filter(Boolean).length / layers.size);
    });
    const [code] = await once(pull, 'close');
    if (code !== 0) throw new TunekeepError('ffmpeg.missing', `Docker could not pull ${image}: ${complaint.trim()}`);
  }
  present.add(image);
}

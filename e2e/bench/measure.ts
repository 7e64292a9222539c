import { type ChildProcess, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { finished } from '../rig/home';

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? Number.NaN) + (sorted[sorted.length >> 1] ?? Number.NaN)) / 2;
}

/** Runs the contestants in turn, so that a slow spell of the machine hits them alike. Each returns its seconds. */
export async function inTurn<Name extends string>(
  rounds: number,
  contestants: Record<Name, () => Promise<number>>,
): Promise<Record<Name, number>> {
  const entries = Object.entries<() => Promise<number>>(contestants).map(([name, run]) => ({
    name,
    run,
    times: [] as number[],
  }));
  for (let round = 0; round < rounds; round++) for (const { run, times } of entries) times.push(await run());
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

export async function mustSucceed(child: ChildProcess): Promise<void> {
  const { status, stderr } = await finished(child);
  if (status !== 0) throw new Error(`${child.spawnargs.join(' ')} ended with ${status}: ${stderr}`);
}

export function bareEncode(input: string, output: string): Promise<number> {
  return timed(() =>
    mustSucceed(
      spawn('ffmpeg', ['-v', 'error', '-nostdin', '-y', '-i', input, '-ar', '44100', '-b:a', '160k', output]),
    ),
  );
}

/** The kernel's own record of a live process's highest resident size, in MB. Linux only. */
export function peakMemory(pid: number | undefined): number {
  try {
    return (Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024) / 1e6;
  } catch {
    return Number.NaN;
  }
}

export function report(work: string, figures: string, value: number, limit: number, unit = 'x'): void {
  const verdict = Number.isNaN(value) ? 'not measured' : value <= limit ? 'met' : 'MISSED';
  console.log(
    `${work}\n  ${figures}\n  ${unit === 'x' ? value.toFixed(3) : value.toFixed(1)} ${unit}, target ${limit} ${unit}: ${verdict}`,
  );
}

export const inSeconds = (times: Record<string, number>): string =>
  Object.entries(times)
    .map(([name, seconds]) => `${name} ${seconds.toFixed(2)} s`)
    .join(', ');

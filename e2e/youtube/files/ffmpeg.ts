import { execFile } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const CACHE = fileURLToPath(new URL('../../../node_modules/.cache/tunekeep/', import.meta.url));
const run = promisify(execFile);
const started = new Map<string, Promise<string>>();

/** The path of what ffmpeg makes from these arguments. `salt` stands for inputs that they do not describe. */
export function cachedOutput(args: string[], extension: string, salt = ''): Promise<string> {
  const name = createHash('sha256')
    .update([...args, salt].join('\0'))
    .digest('hex')
    .slice(0, 24);
  const path = join(CACHE, `${name}.${extension}`);
  const output = started.get(path) ?? encode(args, path, extension);
  started.set(path, output);
  return output;
}

async function encode(args: string[], path: string, extension: string): Promise<string> {
  if (existsSync(path)) return path;
  await mkdir(CACHE, { recursive: true });
  // Test processes share the cache. Bit-exact output makes it harmless for one to replace another's file.
  const draft = join(CACHE, `draft-${randomUUID()}.${extension}`);
  try {
    await run('ffmpeg', ['-nostdin', '-v', 'error', ...args, '-fflags', '+bitexact', '-flags', '+bitexact', draft]);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
  return path;
}

export async function durationOf(file: string): Promise<number> {
  const { stderr } = await run('ffmpeg', ['-nostdin', '-i', file, '-t', '0', '-f', 'null', '-']);
  const clock = /Duration: ([\d:.]+)/.exec(stderr)?.[1];
  if (!clock) throw new Error(`${file} states no duration`);
  return clock.split(':').reduce((total, part) => total * 60 + Number(part), 0);
}

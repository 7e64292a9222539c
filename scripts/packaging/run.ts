import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const SHOWN_CHARACTERS = 3000;

/** Runs a build step quietly, and returns what it printed. If it fails, the error holds the end of that. */
export async function run([program = '', ...args]: string[], cwd?: string, env?: NodeJS.ProcessEnv): Promise<string> {
  try {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
    return (await promisify(execFile)(program, args, options)).stdout;
  } catch (error) {
    const { code, stdout = '', stderr = '' } = error as { code?: unknown; stdout?: string; stderr?: string };
    const printed = [stdout, stderr].map((text) => text.slice(-SHOWN_CHARACTERS)).join('');
    throw new Error(`${program} ${args.join(' ')} ended with ${code}\n${printed}`);
  }
}

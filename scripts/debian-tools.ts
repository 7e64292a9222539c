import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { findOnPath } from '../host/system/programs';

/** The names or full paths that a tool's program may have, and its Debian package. */
export type Tool = [programs: string[], debianPackage: string];

/** Installs the missing tools with apt if it may. Otherwise it says what to install, and exits. */
export function ensureTools(tools: Tool[], purpose: string): void {
  const isThere = (program: string): unknown => (path.isAbsolute(program) ? existsSync(program) : findOnPath(program));
  const missing = (): string[] => tools.flatMap(([programs, name]) => (programs.some(isThere) ? [] : [name]));

  if (missing().length && findOnPath('apt-get')) {
    const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
    for (const args of [['update'], ['install', '-y', '--no-install-recommends', ...missing()]]) {
      const [program = '', ...rest] = [...asRoot, 'apt-get', '-qq', '-o', 'Acquire::Retries=3', ...args];
      spawnSync(program, rest, {
        stdio: ['ignore', 'ignore', 'inherit'],
        env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
      });
    }
  }
  if (missing().length) {
    const names = missing().join(' ');
    console.error(`${purpose} needs more tools on the PATH: ${names}. On Debian: sudo apt install ${names}`);
    process.exit(1);
  }
}

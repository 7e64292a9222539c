import { type ChildProcess, spawnSync } from 'node:child_process';
import path from 'node:path';

/** How to stop each program that we have started and that is still running. */
export const stoppers = new Set<() => void>();

// Browsers leave a host's children running, so they are stopped here whichever way we exit.
process.on('exit', () => {
  for (const stop of stoppers) stop();
});

/** For `spawn`, so that `killTree` can reach what the program starts in turn. */
export const IN_OWN_GROUP = { detached: process.platform !== 'win32', windowsHide: true };

export function killTree(child: ChildProcess): void {
  if (!child.pid) return;
  if (process.platform === 'win32') {
    const taskkill = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32/taskkill.exe');
    if (child.exitCode === null) spawnSync(taskkill, ['/PID', String(child.pid), '/T', '/F'], { windowsHide: true });
    child.kill();
    return;
  }
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // All of it has ended already.
  }
}

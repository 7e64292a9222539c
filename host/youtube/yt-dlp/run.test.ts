import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { linesFromYtDlp, runYtDlp, textFromYtDlp } from './run';

const node = (code: string, more = {}) => ({ program: process.execPath, args: ['-e', code], ...more });
/** As the official builds, which unpack themselves and start the real program. It prints that one's id. */
const WITH_A_CHILD = `const { pid } = child_process.spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { stdio: 'inherit' });
  console.log(String(pid))`;
const never = new AbortController().signal;

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // Where nobody collects an orphan that has ended, it still has its id.
    return process.platform !== 'linux' || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

test('a cancel ends the program and what it started', async () => {
  const cancel = new AbortController();
  const output = runYtDlp(node(WITH_A_CHILD), cancel.signal);
  const pid = Number((await output.next()).value);
  expect(isRunning(pid)).toBe(true);
  cancel.abort(new Error('Cancelled'));
  await expect(output.next()).rejects.toThrow('Cancelled');
  await expect.poll(() => isRunning(pid)).toBe(false);
});

test('a reader that stops early ends it too, and its temporary files go', async () => {
  let [folder, pid] = [];
  const printing = `console.log(os.tmpdir() + ' ' + process.pid); setInterval(() => {}, 1000)`;
  for await (const line of linesFromYtDlp(node(printing), never)) {
    [, folder, pid] = /(.+) (\d+)/.exec(line);
    expect(existsSync(folder)).toBe(true);
    break;
  }
  await expect.poll(() => [isRunning(Number(pid)), existsSync(folder)]).toEqual([false, false]);
});

test('a program that stays silent is given up', async () => {
  await expect(textFromYtDlp(node('setInterval(() => {}, 1000)', { silenceMs: 50 }), never)).rejects.toThrow('in time');
});

test('a failure is its last error, without advice on yt-dlp’s own options', async () => {
  const said = 'ERROR: first\nERROR: [youtube] abcdefghijk: Private video. Use --cookies-from-browser for it.';
  const failing = node(`console.error(${JSON.stringify(said)}); process.exitCode = 1`);
  await expect(textFromYtDlp(failing, never)).rejects.toThrow(/^Private video\.$/);
});

test('a file that is no program is refused with a cause in words', async () => {
  const starting = textFromYtDlp({ program: import.meta.filename, args: [] }, never);
  await expect(starting).rejects.toThrow(/cannot be started. Permission is denied/);
});

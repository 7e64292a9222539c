import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Lock, withLock } from './lock';

const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-lock-'));
afterAll(() => rmSync(folder, { recursive: true }));

function takeOver(file: string): Lock {
  rmSync(`${file}.lock`, { recursive: true });
  return Lock.takeIfFree(file);
}

test('whoever has lost a lock knows it, and leaves it to its new holder', () => {
  const file = path.join(folder, 'run');
  const first = Lock.takeIfFree(file);
  expect([first.isHeld, Lock.takeIfFree(file)]).toEqual([true, undefined]);
  const second = takeOver(file);
  first.release();
  expect([first.isHeld, second.isHeld, Lock.takeIfFree(file)]).toEqual([false, true, undefined]);
  second.release();
});

test('work whose lock was lost starts afresh under a new one', async () => {
  const file = path.join(folder, 'commit');
  const steps = [];
  await withLock(file, (lock) => {
    if (steps.push('plan') === 1) takeOver(file).release();
    lock.assertHeld();
    steps.push('rename');
  });
  expect(steps).toEqual(['plan', 'plan', 'rename']);
});

test('a lock whose folder has vanished fails, also for whoever was waiting', async () => {
  const vanishing = mkdtempSync(path.join(folder, 'drive-'));
  const file = path.join(vanishing, 'commit');
  Lock.takeIfFree(file);
  const waiting = withLock(file, () => 'worked');
  await new Promise((resolve) => setTimeout(resolve, 30));
  rmSync(vanishing, { recursive: true });
  await expect(waiting).rejects.toMatchObject({ code: 'ENOENT' });
}, 20_000);

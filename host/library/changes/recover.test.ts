import { linkSync, rmSync, statSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { Lock } from '../../system/lock';
import { corrected, DRIFT, undone } from '../testing/changing';
import { addFile, addTrack, contents, library, music } from '../testing/library-rig';
import { readTrack } from '../track';

/** The library's lock is lost at each point in turn at which it is asked about, as a kill or a sleep would lose it. */

const tear = vi.hoisted(() => ({ next: false }));
vi.mock('../../system/write-at', async (original) => {
  const { writeAt } = await original();
  return {
    writeAt: async (handle, bytes, at) => {
      if (!tear.next || at !== 0 || (await handle.stat()).nlink === 1) return writeAt(handle, bytes, at);
      tear.next = false;
      await writeAt(handle, Buffer.alloc(6000), 0);
      throw new Error('The power is cut');
    },
  };
});

/** Returns whether the point was reached. A `kill` ends the work there, and otherwise it goes on under a new lock. */
async function cutAt(point: number, way: 'kill' | 'sleep', work: () => Promise<unknown>): Promise<boolean> {
  const real = Lock.prototype.assertHeld;
  let count = 0;
  const spy = vi.spyOn(Lock.prototype, 'assertHeld').mockImplementation(function () {
    if (++count >= point && way === 'kill') throw new Error('Killed');
    if (count === point)
      for (const name of ['commit.lock', 'commit.owner']) rmSync(music(`.tunekeep/${name}`), { recursive: true });
    real.call(this);
  });
  const killed = vi.spyOn(library, 'withLock');
  if (way === 'kill') {
    const withLock = Object.getPrototypeOf(library).withLock;
    killed.mockImplementation((...args) =>
      count >= point ? Promise.reject(new Error('Killed')) : withLock.apply(library, args),
    );
  }
  await work().catch(() => undefined);
  spy.mockRestore();
  killed.mockRestore();
  return count >= point;
}

describe.each(['kill', 'sleep'] as const)('after a %s at any point', (way) => {
  const files = [`${DRIFT}.mp3`, 'mine.opus'];

  test('a swap that is asked for again is made once, and its undo takes back only that', async () => {
    for (const name of files) await addTrack(name);
    addFile(`${DRIFT}.lrc`, 'la');
    addFile('Mine.m3u', `${DRIFT}.mp3\n`);
    await corrected('mine.opus', { album: 'Earlier' });
    const before = contents();
    await corrected(files, { swap: true });
    const after = contents();
    await undone();

    let point = 1;
    for (let isReached = true; isReached; point++) {
      isReached = await cutAt(point, way, () => corrected(files, { swap: true }));
      if (way === 'kill' && isReached) expect((await corrected(files, { swap: true })).failures).toEqual([]);
      expect(contents(), `cut at ${point}`).toEqual(after);
      if ((await cutAt(point, way, undone)) && way === 'kill') await undone();
      expect(contents(), `undo cut at ${point}`).toEqual(before);
    }
    expect(point).toBeGreaterThan(8);
  });
});

test('a hard-linked file that was left half written is made whole by the next writer', async () => {
  linkSync(await addTrack('a.mp3'), music('../link.mp3'));
  const before = contents();
  tear.next = true;
  expect((await corrected('a.mp3', { artist: 'Elm' }, 'id')).failures).toHaveLength(1);
  expect((await readTrack(music('a.mp3'))).provenance).toBeUndefined();
  await library.finishCutOffChange();
  expect([(await readTrack(music('../link.mp3'))).tags.artist, statSync(music('a.mp3')).nlink]).toEqual(['Elm', 2]);
  await undone();
  expect(contents()).toEqual(before);
});

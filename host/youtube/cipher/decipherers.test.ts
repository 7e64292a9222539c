import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { appFolders } from '../../system/folders';
import type { Decipherer } from '.';
import type { Task } from './sandbox/tasks';

const { served, fetched, tasks } = vi.hoisted(() => ({
  served: new Map<string, string>(),
  fetched: [] as string[],
  tasks: [] as string[],
}));

vi.mock('../http', () => ({
  ORIGIN: 'https://www.youtube.com',
  async load(url: string) {
    const build = /es6|tv|ias/.exec(url)?.[0] ?? '';
    fetched.push(build);
    return { status: served.has(build) ? 200 : 404, body: Buffer.from(served.get(build) ?? '') };
  },
}));
// The thread's own file exists only in the bundle, so its tasks run here.
vi.mock('./sandbox/thread', async () => {
  const { taskRunner } = await import('./sandbox/tasks');
  class Thread {
    private readonly runner = taskRunner();
    run(task: Task): Promise<unknown> {
      tasks.push(task.kind);
      return this.runner(task);
    }
    end(): void {}
  }
  return { Thread };
});

const N = String.raw`var path=a=>a.replace(/\/n\/([^/]+)/,(_,n)=>"/n/"+n.replace(/./g,c=>c+"x"));`;
const SIGNATURE = 'var mix=a=>[...a.slice(2)].reverse().join("");';
const script = (timestamp: number, ...parts: string[]): string => `var a={sts:${timestamp}};${parts.join('')}`;
const ADDRESS = 'https://a.googlevideo.com/videoplayback?n=abcd';
const CIPHER = new URLSearchParams({ url: ADDRESS, s: 'abcdefg=hi', sp: 'sig' }).toString();

let home: string;
beforeEach(() => {
  home = mkdtempSync(path.join(tmpdir(), 'tunekeep-'));
  vi.stubEnv('TUNEKEEP_HOME', home);
  served.clear();
  restart();
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

/** As a new process would find things. */
function restart(): void {
  vi.resetModules();
  fetched.length = 0;
  tasks.length = 0;
}

async function offered(count = Infinity, playerId = '0123abcd'): Promise<Decipherer[]> {
  const all: Decipherer[] = [];
  for await (const each of (await import('.')).decipherers(playerId)) if (all.push(each) >= count) break;
  return all;
}

test('offers each build that can be solved, with its own timestamp', async () => {
  served
    .set('es6', script(20_001, N, SIGNATURE))
    .set('tv', script(20_002, N))
    .set('ias', script(20_001, N));
  expect((await offered()).map(({ label, timestamp }) => [label, timestamp])).toEqual([
    ['tunekeep solver, es6 build of player 0123abcd', 20_001],
    ['tunekeep solver, tv build of player 0123abcd', 20_002],
    ['tunekeep solver, ias build of player 0123abcd', 20_001],
  ]);
  expect(fetched).toEqual(['es6', 'tv', 'ias']);
});

test('an address that needs only n survives an unsolved signature', async () => {
  served.set('es6', script(20_001, N)).set('ias', script(20_001, N, SIGNATURE));
  const [half, whole] = await offered();
  expect((await half?.decipher(ADDRESS))?.search).toBe('?n=axbxcxdx');
  await expect(half?.decipher(undefined, CIPHER)).rejects.toMatchObject({ code: 'youtube.changed' });
  expect((await whole?.decipher(undefined, CIPHER))?.search).toBe('?n=axbxcxdx&sig=ih%3Dgfedc');
  await expect(whole?.decipher(undefined, 's=abc')).rejects.toMatchObject({ code: 'youtube.changed' });
});

test('saves side by side, and later ones, share one preparation', async () => {
  served.set('es6', script(20_001, N));
  const all = [...(await Promise.all([offered(1), offered(1)])), await offered(1)].flat();
  for (const each of all) await each.decipher(ADDRESS);
  expect(fetched).toEqual(['es6']);
  expect(tasks).toEqual(['read', 'read', 'load', 'solve', 'solve', 'solve']);
});

test('a new process starts with what was accepted, and neither fetches nor searches', async () => {
  served.set('es6', script(20_001, N)).set('tv', script(20_002, N));
  (await offered(2))[1]?.noteAccepted();
  restart();
  const [first, second] = await offered(2);
  await first?.decipher(ADDRESS);
  expect([first?.timestamp, second?.timestamp, fetched, tasks]).toEqual([20_002, 20_001, [], ['load', 'solve']]);
});

test('a damaged cache is made again, and keeps only the latest player', async () => {
  served.set('es6', script(20_001, N));
  await offered(1);
  const folder = path.join(appFolders().cache, 'players');
  for (const name of readdirSync(folder)) writeFileSync(path.join(folder, name), '{"version":');
  restart();
  expect(await offered(1)).toHaveLength(1);
  await offered(1, '4567cdef');
  expect(readdirSync(folder).filter((name) => !name.startsWith('4567cdef.'))).toEqual([]);
});

test('a player that defeats every solver is an error, and is left alone for ten minutes', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  served.set('es6', script(20_001, SIGNATURE));
  await expect(offered()).rejects.toThrow(/Player 0123abcd cannot be used: .*nothing in it solves n.*status 404/);
  served.set('es6', script(20_001, N));
  await expect(offered()).rejects.toMatchObject({ code: 'youtube.changed' });
  vi.setSystemTime(Date.now() + 600_001);
  expect(await offered()).toHaveLength(1);
});

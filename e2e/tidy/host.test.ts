import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import type { TidyView } from '../../shared/protocol/tidy';
import { home, shortVideo, startHost, useQuickFfmpeg, youtube } from '../rig/fixtures';
import type { NativeHost } from '../rig/native-host';
import { asVersion1, edit, musicVideos, release, snapshot, tidy, useSettings } from './older-saves';

const music = (name: string): string => home.path('Music', name);
const view = (host: NativeHost): Promise<TidyView> => host.get('tidy', { offset: 0, limit: 100 });
const storeFile = (name: string): string =>
  path.join(home.data, 'tidy', readdirSync(path.join(home.data, 'tidy'))[0], name);

async function reach(host: NativeHost, phase: TidyView['phase']): Promise<TidyView> {
  await expect.poll(async () => (await view(host)).phase, { interval: 20 }).toBe(phase);
  return view(host);
}

beforeEach(() => {
  useQuickFfmpeg();
  useSettings();
});

test('the page plans, stops, chooses offers, applies and undoes, and a second tidy is kept out', async () => {
  const titles = ['Kept', 'Taken', 'Edited'];
  await home.run('save', '--format', 'm4a', ...(await musicVideos('Fir', titles)).map(({ url }) => url));
  for (const title of titles) await asVersion1(music(`Fir/YouTube/${title}.m4a`), { artist: 'FirVEVO' });
  release('Fir', titles);
  const host = startHost();
  expect(await view(host)).toEqual({ phase: 'idle', done: 0, of: 0, canUndo: false, total: 0, rows: [] });
  expect((await host.ask('apply-tidy', { acceptOffers: [] })).error?.code).toBe('tidy.unplanned');

  youtube.lrclib.inject({ fault: 'slow' });
  await host.get('plan-tidy', {});
  expect(await view(host)).toMatchObject({ phase: 'planning', done: 0, of: 3 });
  expect((await host.ask('plan-tidy', {})).error?.code).toBe('tidy.busy');
  expect((await tidy()).lines).toMatchObject([{ error: { code: 'tidy.busy' } }]);
  await host.get('stop-tidy', {});
  expect((await view(host)).problem).toBeUndefined();

  youtube.reset();
  await host.get('plan-tidy', {});
  expect(await reach(host, 'planned')).toMatchObject({ done: 3, of: 3, total: 3 });
  await edit(music('Fir/YouTube/Edited.m4a'), { album: 'Mine' });
  const before = await snapshot();
  await host.get('apply-tidy', { acceptOffers: [music('Fir/YouTube/Taken.m4a'), music('Fir/YouTube/Edited.m4a')] });
  const { canUndo, rows } = await reach(host, 'done');
  expect({ canUndo, ...Object.fromEntries(rows.map((row) => [row.title, row])) }).toMatchObject({
    canUndo: true,
    Kept: { status: 'tidied', artist: 'FirVEVO', offers: [{ field: 'artist' }, { field: 'cover' }] },
    Taken: { status: 'tidied', artist: 'Fir', offers: [] },
    Edited: { status: 'skipped', warnings: [expect.stringContaining('since the plan')] },
  });
  await host.get('undo-tidy', {});
  expect(await reach(host, 'done')).toMatchObject({ canUndo: false, total: 2 });
  expect(await snapshot()).toEqual(before);

  writeFileSync(storeFile('undo.jsonl'), '{"version":2}');
  expect((await host.ask('plan-tidy', {})).error?.code).toBe('store.unreadable');
  expect(readFileSync(storeFile('undo.jsonl'), 'utf8')).toBe('{"version":2}');
});

test('kill -9 at each step of a tidy and of its undo loses nothing, and leaves nothing behind', async () => {
  const titles = [...'ABCDEFGHI'].map((letter) => `Song ${letter}`);
  const videos = await Promise.all(titles.map((title) => shortVideo({ title, channel: 'Yew - Topic' })));
  await home.run('save', '--format', 'opus', youtube.addPlaylist({ title: 'All', videos }).url);
  writeFileSync(music('Yew/YouTube/Song C.lrc'), 'My times');
  release('Yew', titles);
  const before = await snapshot();
  await tidy();
  const tidied = await snapshot();
  await tidy('--undo');
  await tidy('--dry-run');

  /** Starts a phase again and again, and kills it each time that one more sign of progress shows. */
  const killRepeatedly = async (start: (host: NativeHost) => Promise<unknown>): Promise<void> => {
    const signs = [
      () => home.files(`${home.data}/undo`).join(),
      () => home.songs().join(),
      () => readFileSync(music('All.m3u8'), 'utf8'),
    ];
    for (const sign of [...signs, signs[1]]) {
      const host = startHost();
      const first = sign();
      const aim = setInterval(() => sign() !== first && host.child.kill('SIGKILL'), 1);
      void start(host);
      await host.exited;
      clearInterval(aim);
      // A dead host's locks go stale in five seconds. Ageing them spares the test that wait.
      for (const lock of [storeFile('tidy.lock'), music('.tunekeep/commit.lock')])
        if (existsSync(lock)) utimesSync(lock, 1, 1);
      expect(home.songs()).toHaveLength(titles.length);
    }
  };

  await killRepeatedly((host) => host.ask('apply-tidy', { acceptOffers: [] }));
  expect(await view(startHost())).toMatchObject({ phase: 'applying', problem: { code: 'tidy.stopped' } });
  expect((await tidy()).status).toBe(0);
  expect(await snapshot()).toEqual(tidied);
  await killRepeatedly((host) => host.ask('undo-tidy', {}));
  expect((await tidy('--undo')).status).toBe(0);
  expect(await snapshot()).toEqual(before);
});

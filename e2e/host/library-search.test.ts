import { copyFileSync, readFileSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { LibraryQuery } from '../../shared/protocol/library';
import { home, shortVideo, startHost } from '../rig/fixtures';

const ALL: LibraryQuery = { text: '', order: 'title', onlyGuesses: false, offset: 0, limit: 100 };

test('a correction goes on past files that are gone, foreign or outside the music folder, and leaves those alone', async () => {
  const host = startHost();
  const { path: saved = '' } = await host.save((await shortVideo({ title: 'Stand-in Band - Ebb' })).url);
  const outside = home.path('Elsewhere.mp3');
  copyFileSync(saved, outside);
  const foreign = home.write('Music/Tape.mp3', 'from another tool');
  const refused = [home.path('Music/Gone.mp3'), foreign, outside, `${home.music}/../Elsewhere.mp3`];
  const before = [outside, foreign].map((file) => readFileSync(file));

  const { failures } = await host.get('correct-tracks', { paths: [...refused, saved], correction: { swap: true } });
  expect(failures.map(({ path, problem }) => [path, problem.code])).toEqual(
    refused.map((path) => [path, 'file.missing']),
  );
  expect([outside, foreign].map((file) => readFileSync(file))).toEqual(before);
  expect(home.files()).toEqual(['Ebb/Ebb - Stand-in Band.mp3', 'Tape.mp3']);
  expect((await host.ask('reveal-track', { path: outside })).error?.code).toBe('file.missing');
});

test('a search knows a save at once, and another program’s change after a scan', async () => {
  const host = startHost();
  const found = async () => (await host.get('search-library', ALL)).rows.map(({ path }) => path);
  expect(await found()).toEqual([]);
  const { path: saved = '' } = await host.save((await shortVideo()).url);
  expect(await found()).toEqual([saved]);
  renameSync(saved, home.path('Music/Moved.mp3'));
  await host.get('scan-library', {});
  expect(await found()).toEqual([home.path('Music/Moved.mp3')]);
});

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { followAgain } from '../follow/follows';
import { formatNamed } from '../formats';
import type { TagChange } from '../formats/audio-format';
import { Library } from '../library/library';
import { exportSelection } from './export';
import { parseSelection } from './parse';
import type { Selection } from './restore';

let home: string;
beforeEach(() => {
  home = mkdtempSync(path.join(tmpdir(), 'tunekeep-export-'));
  vi.stubEnv('TUNEKEEP_HOME', path.join(home, 'own'));
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

async function addTrack(name: string, { custom, ...tags }: TagChange): Promise<void> {
  const file = path.join(home, name);
  mkdirSync(path.dirname(file), { recursive: true });
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'sine=d=0.1', file]);
  await (await formatNamed('opus')).writeTags(file, {
    ...tags,
    custom: { TUNEKEEP_VIDEO_ID: 'aaaaaaaaaaa', ...custom },
  });
}

function follow(folder: string, done: string[] = []): Promise<void> {
  const link = 'https://www.youtube.com/playlist?list=PL0123456789';
  return followAgain(link, { title: 'Kite', rules: { folder: path.join(home, folder) }, done, before: [] });
}

async function exported(): Promise<Selection> {
  return parseSelection(Buffer.from((await exportSelection(Library.at(path.join(home, 'Music')))).text));
}

test.each([
  ['Music/Fresh/Kite', 'Fresh/Kite'],
  ['Music/~', './~'],
  ['Music', '.'],
])('a follow into %s goes with the library to its new place', async (folder, expected) => {
  await follow(folder);
  expect((await exported()).follows[0].rules.folder).toBe(expected);
});

test('an album’s recording in a follow’s outside folder is left to be saved again', async () => {
  await addTrack('Car/a.opus', { custom: { TUNEKEEP_ALSO_VIDEO_IDS: 'bbbbbbbbbbb' } });
  await follow('Car', ['bbbbbbbbbbb', 'ccccccccccc']);
  expect((await exported()).follows[0].done).toEqual(['ccccccccccc']);
});

test.each<TagChange>([
  { artist: 'Bj\ufffdrk' },
  { artists: Array.from({ length: 60 }, (_, at) => `Singer ${at}`) },
  { artists: ['A'.repeat(400), ' '] },
  { year: 19980501, track: 12345, trackCount: -1 },
  { custom: { TUNEKEEP_KEPT: Array.from({ length: 200 }, (_, at) => `${at}.125-${at}.875`).join() } },
])('whatever a tag holds, the export imports (%#)', async (tags) => {
  await addTrack('Music/a.opus', { artist: 'Kite', title: 'Ebb', ...tags });
  const { sources } = await exported();
  expect(sources.map(({ problem, restore }) => problem ?? restore[0].file)).toEqual(['a.opus']);
});

test('an export names what it cannot hold, and marks what the user removed', async () => {
  const written = 'artist:user album:user year:user cover:user lyrics:user';
  await addTrack('Music/a.opus', {
    artist: 'Kite',
    title: 'Ebb',
    lyrics: 'Mine',
    custom: { TUNEKEEP_WRITTEN: written },
  });
  await addTrack('Music/b.opus', { artist: 'Kite', title: 'Ebb', custom: { TUNEKEEP_VIDEO_ID: undefined } });
  const { text, warnings } = await exportSelection(Library.at(path.join(home, 'Music')));
  expect(warnings).toEqual([
    { code: 'export.partial', values: [1, expect.stringMatching(/^a\.opus \(lyrics/)] },
    { code: 'export.not-ours', values: [1, 'b.opus'] },
  ]);
  expect(text).toMatch(/^# .*b\.opus/m);
  expect((await exported()).sources[0].restore[0].edited).toEqual(expect.arrayContaining(['album', 'year', 'cover']));
});

test('a name with a letter that could end a line comes back', async () => {
  const name = 'So\x85 far\u2028\ufeff away';
  await addTrack('Music/a.opus', { artist: name, title: name });
  expect((await exported()).sources).toMatchObject([{ restore: [{ artist: name, title: name }] }]);
});

test('what an import would not bring back beside the tracks is named', async () => {
  await addTrack('Music/What?.opus', { title: 'A' });
  writeFileSync(path.join(home, 'Music/What?.lrc'), 'My words');
  writeFileSync(path.join(home, 'Music/Mine.m3u'), 'What?.opus');
  writeFileSync(path.join(home, 'Music/Renamed.m3u8'), '#PLAYLIST:Road\n#TUNEKEEP:PL0123456789\n');
  const { warnings } = await exportSelection(Library.at(path.join(home, 'Music')));
  expect(warnings.map(({ values }) => values[1])).toEqual([
    expect.stringMatching(/^What\?.opus \(.*side files, file name\); Renamed.m3u8 \(your edits\)$/),
    'Mine.m3u',
  ]);
});

test('a followed list whose own folder is away does not stop the export', async () => {
  mkdirSync(path.join(home, 'Card'));
  await follow('Card', ['aaaaaaaaaaa']);
  await Library.at(path.join(home, 'Card')).presence.claim();
  rmSync(path.join(home, 'Card/.tunekeep-library'));
  expect((await exported()).follows).toMatchObject([{ done: [] }]);
});

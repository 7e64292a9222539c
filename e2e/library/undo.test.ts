import { existsSync, readFileSync } from 'node:fs';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { home, shortVideos, startHost, useQuickFfmpeg, youtube } from '../rig/fixtures';
import { probe } from '../rig/listen';
import { TagEditor } from '../rig/tag-editor';
import { asVersion1, musicVideos, release, tidy, useSettings } from '../tidy/older-saves';

const editor = new TagEditor();
afterAll(() => editor.close());
beforeEach(useQuickFfmpeg);

const bytesOfAll = () =>
  Object.fromEntries(home.files().map((name) => [name, readFileSync(home.path('Music', name)).toString('base64')]));

test('a tidy’s undo gives back a photo, a whole date and two artists as mutagen wrote them', async () => {
  useSettings();
  const formats = ['mp3', 'opus', 'm4a'];
  const videos = await musicVideos('Oak', formats);
  const before = {};
  for (const [at, format] of formats.entries()) {
    const { path } = await home.save(videos[at].url, '--format', format);
    await asVersion1(path);
    await editor.edit(path, {
      photo: 'portrait',
      fields: { year: ['1997-11-03'], artist: ['Oak', 'Élan'], composer: ['Me'] },
    });
    before[path] = await editor.read(path);
  }
  release('Oak', formats);
  const shown = await tidy('--accept-offers', '--dry-run');
  const { lines } = await tidy('--accept-offers');
  expect(lines.map(({ path, changes }) => [path, changes])).toEqual(
    shown.lines.map(({ movesTo, changes }) => [movesTo, changes]),
  );
  for (const { path } of lines)
    expect((await editor.read(path)).fields).toMatchObject({ year: ['1998'], artist: ['Oak'] });

  expect((await home.run('undo')).stdout).toContain('3 undone');
  for (const [path, view] of Object.entries(before)) expect(await editor.read(path)).toEqual(view);
});

test.each([
  [4, 3],
  [3, 4],
] as const)('an undo keeps to an ID3 version that has since gone from 2.%i to 2.%i', async (first, second) => {
  useSettings();
  const { path } = await home.save((await musicVideos('Fir', [`From ${first}`]))[0].url);
  await asVersion1(path);
  await editor.edit(path, {
    fields: { year: ['1997-11-03'], artist: ['Fir', 'Élan'] },
    cover: 'Mon scan é',
    id3Version: first,
  });
  release('Fir', [`From ${first}`]);
  const [tidied] = (await tidy('--accept-offers')).lines;
  expect(tidied.changes.map(({ field }) => field)).toEqual(expect.arrayContaining(['artist', 'year', 'cover']));
  await editor.edit(tidied.path, { id3Version: second });
  await home.run('undo');
  const { fields, every } = await editor.read(path);
  expect([fields.year, fields.artist]).toEqual([['1997-11-03'], ['Fir/Élan']]);
  expect(every.filter((entry) => entry.includes('APIC'))).toEqual([expect.stringMatching(/OTHER.*Mon scan é/)]);
});

test('a yes to one plan does not carry out another', async () => {
  useSettings();
  await home.save((await musicVideos('Yew', ['One']))[0].url, '--format', 'opus');
  release('Yew', ['One']);
  await tidy('--dry-run');
  const [host, later] = [startHost(), startHost()];
  const { planId } = await host.get('tidy', { offset: 0, limit: 1 });
  await tidy('--dry-run');
  for (const refused of [
    await host.ask('apply-tidy', { acceptOffers: 'all' }),
    await later.ask('apply-tidy', { acceptOffers: 'all', planId }),
  ])
    expect(refused.error?.code).toBe('tidy.unplanned');
});

test('a save’s dry run shows a track that joins its album, and a name that is taken, as its run does', async () => {
  useSettings({ format: 'opus', albumLookup: false });
  const videos = await shortVideos(3, (number) => ({
    title: `Elm - ${number === 1 ? 'One' : 'Same'}`,
    channel: 'Elm',
  }));
  await home.save(videos[0].url);
  const { url } = youtube.addAlbum({ title: 'Rings', artist: 'Elm', year: 2001, videos });
  const outcomes = async (...flags: string[]) =>
    (await home.json('save', url, ...flags)).lines
      .map(({ path, joinsAlbum }) => `${path.replace(/\[.*\]/, '[]')} ${joinsAlbum}`)
      .sort();
  const shown = await outcomes('--dry-run');
  expect(shown.map((line) => line.replace(/.*Rings./, ''))).toEqual([
    'One.opus true',
    'Same [].opus undefined',
    'Same.opus undefined',
  ]);
  expect(await outcomes()).toEqual(shown);
});

test('the offers that an interrupted tidy was to accept are not accepted by the next', async () => {
  useSettings();
  const titles = ['One', 'Two', 'Three'];
  const { lines: saved } = await home.json(
    'save',
    '--format',
    'opus',
    ...(await musicVideos('Ash', titles)).map(({ url }) => url),
  );
  for (const { path, title } of saved) await asVersion1(path, { title: `My ${title}` });
  release('Ash', titles);
  await tidy('--dry-run');
  const host = startHost();
  await host.get('apply-tidy', { acceptOffers: 'all' });
  await host.get('stop-tidy', {});

  const offered = (await tidy('--dry-run')).lines.filter(({ offers }) => offers.some(({ field }) => field === 'title'));
  expect(offered.length).toBeGreaterThan(0);
  await tidy();
  const titlesNow: string[] = [];
  for (const name of home.songs()) titlesNow.push(...(await editor.read(home.path('Music', name))).fields.title);
  expect(titlesNow.filter((title) => title.startsWith('My'))).toHaveLength(offered.length);
});

test('"Check all" upgrades clips, chapters and every format, and one undo gives back all their bytes', async () => {
  const chapters = ['Ebb', 'Flow'].map((title, at) => ({ title, start: at * 10 }));
  const video = await youtube.addVideo({ title: 'Kite - Tides', seconds: 20, chapters, kbps: 130, thumbnail: 'none' });
  const host = startHost();
  for (const options of [
    {},
    { format: 'opus' },
    { from: 2, to: 6, format: 'opus' },
    { splitChapters: true, format: 'opus' },
  ])
    await host.save(video.url, options);
  const before = bytesOfAll();
  await youtube.addVideo({ ...video, kbps: 230 });
  host.events.length = 0;
  expect(await host.get('upgrade-library', {})).toEqual({ tracks: 5 });
  await host.finished();
  const rates = home.songs().map((name) => Number(probe(home.path('Music', name)).tags.TUNEKEEP_SOURCE_KBPS) > 170);
  expect(rates).toEqual(Array(5).fill(true));
  expect((await home.json('undo')).lines).toMatchObject(Array(5).fill({ status: 'undone', restoresAudio: true }));
  expect(bytesOfAll()).toEqual(before);
});

test('an import that is declined makes no folder and follows nothing, and its question shows the folder', async () => {
  const link = youtube.addPlaylist({ videos: await shortVideos(1) }).url;
  const follow = { link, title: 'Theirs', rules: { folder: home.path('Outside') }, done: [], before: [] };
  const base64 = Buffer.from(`artistes: []\nfollows:\n  - ${JSON.stringify(follow)}\n`).toString('base64');
  const host = startHost();

  const { runId } = await host.get('import-selection', { base64 });
  expect((await host.get('run', { runId })).run).toMatchObject({
    state: 'confirm',
    follows: [{ outsideFolder: home.path('Outside') }],
  });
  await host.get('cancel', { runId });
  await host.finished(runId);
  expect([existsSync(home.path('Outside')), (await home.json('follow')).lines]).toEqual([false, []]);
  await host.get('confirm', { ...(await host.get('import-selection', { base64 })), notes: [] });
  expect([existsSync(home.path('Outside')), (await home.json('follow')).lines.length]).toEqual([true, 1]);
});

import { existsSync, readdirSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { restoreHome } from '../releases/keep';
import { home, shortVideo, shortVideos, startHost, useOpus, youtube } from '../rig/fixtures';

beforeEach(useOpus);

test('while the drive is away, everything says so and nothing is used up; an emptied folder can start afresh', async () => {
  const videos = await shortVideos(1);
  await home.run('follow', youtube.addPlaylist({ title: 'Mine', videos }).url);
  await home.run('sync');
  const host = startHost();
  await host.get('retag', { videoId: videos[0].id, artist: 'Elm', title: 'Ebb', album: 'Tides' });
  videos.push(await shortVideo({ title: 'New', thumbnail: 'none' }));

  const mount = home.unmount();
  const commands = [
    ['undo'],
    ['tidy', '--undo'],
    ['tidy'],
    ['verify'],
    ['sync'],
    ['save', videos[0].url, '--out', home.music],
  ];
  for (const { status, lines } of await Promise.all(commands.map((args) => home.json(...args))))
    expect({ status, lines }).toMatchObject({
      status: 1,
      lines: [{ error: { code: 'folder.unwritable', offer: 'start-afresh' } }],
    });
  for (const [name, params] of [
    ['export-selection', { offset: 0 }],
    ['upgrade-library', {}],
  ])
    expect((await host.ask(name, params)).error?.message).toContain('drive seems to be away');
  expect(readdirSync(home.music)).toEqual([]);

  mount();
  expect((await home.json('undo')).lines).toMatchObject([{ status: 'undone', title: 'Track 1' }]);
  expect((await home.json('sync')).lines).toMatchObject([{ status: 'saved', title: 'New' }]);
  home.unmount();
  await home.run('start-afresh');
  expect((await home.json('sync')).lines.map(({ status }) => status)).toEqual(['saved', 'saved']);
});

test.each(['1.0.0', '1.1.0'])(
  'a library of release %s is not taken for empty, and is marked when it is back',
  async (release) => {
    restoreHome(`e2e/releases/${release}/home`, home);
    const mount = home.unmount();
    expect((await home.json('verify')).lines).toMatchObject([{ error: { offer: 'start-afresh' } }]);
    mount();
    expect([(await home.run('verify')).status, existsSync(home.path('Music/.tunekeep-library'))]).toEqual([0, true]);
  },
);

test('a followed list is saved whole into each library', async () => {
  await home.run('follow', youtube.addPlaylist({ videos: await shortVideos(2) }).url);
  await home.run('sync', '--out', 'Car');
  await home.run('sync');
  expect([home.songs(home.path('Car')).length, home.songs().length]).toEqual([2, 2]);
});

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { home, requestsOf, shortVideo, startHost, useQuickFfmpeg, youtube } from '../rig/fixtures';
import { heard, probe } from '../rig/listen';
import { converse } from './conversation';
import { readKept, restoreHome } from './keep';
import { addScene } from './scene';

/** Each folder here holds what a release really stored and answered. See record.ts. */

const releases = readdirSync(import.meta.dirname).filter((name) => /^\d/.test(name));
const page = { offset: 0, limit: 100 };

beforeEach(useQuickFfmpeg);

describe.each(releases)('release %s', (release) => {
  const folder = path.join(import.meta.dirname, release);
  const read = (name: string) => readKept(path.join(folder, name), home);
  const restore = () => restoreHome(path.join(folder, 'home'), home);

  test('its commands give every field that they gave, with the same values', async () => {
    const { followedLink } = await addScene(youtube);
    await home.run('follow', followedLink, '--folder', 'Own', '--exclude', 'live');
    // Times and sizes differ from run to run, and so does the order in which a list's tracks end.
    const anyFigure = (key, value) => (['checkedAt', 'bytes', 'kbps'].includes(key) ? expect.any(Number) : value);
    const inOrder = (lines) => lines.toSorted((a, b) => String(a.path).localeCompare(b.path));
    for (const { args, status, lines } of JSON.parse(read('answers.json'), anyFigure)) {
      const now = await home.json(...args);
      expect({ status: now.status, lines: inOrder(now.lines) }, args.join(' ')).toMatchObject({
        status,
        lines: inOrder(lines),
      });
    }
  });

  test('its requests are answered with every field that they had, with the same values', async () => {
    const varying = ['version', 'runId', 'createdAt', 'checkedAt', 'bytes', 'kbps', 'detail', 'message', 'text'];
    const loosened = (key, value) => {
      // The default image of 1.0.0 is no longer published.
      if (varying.includes(key) || key === 'dockerImage') return expect.any(value.constructor);
      // 1.1.0 gave a file without links a code of its own.
      return value === 'link.invalid' ? 'selection.empty' : value;
    };
    const recorded = JSON.parse(read('conversation.json'), loosened);
    expect(await converse(home, await addScene(youtube), recorded)).toMatchObject(recorded);
  });

  test('its settings, tracks, clips, chapters and followed lists are known', async () => {
    restore();
    const { song, album, followed } = await addScene(youtube);
    expect((await home.json('config')).lines).toMatchObject([{ quality: 'v0', mixLimit: 40, format: 'mp3' }]);
    expect((await home.json('verify')).lines.map(({ status }) => status)).toEqual(Array(8).fill('ok'));
    const again = [[song.url], [album.url, '--from', '12', '--to', '15'], [album.url, '--split-chapters']];
    const lines = (await Promise.all(again.map((args) => home.json('save', ...args)))).flatMap((each) => each.lines);
    expect(lines.map(({ status }) => status)).toEqual(Array(5).fill('skipped'));
    expect(requestsOf('media')).toEqual([]);

    followed.push(await shortVideo({ title: 'Live' }), await shortVideo({ title: 'New' }));
    const playlist = read('home/Music/Followed.m3u8').replaceAll('#EXTINF:-1', '#EXTINF:2');
    expect((await home.json('sync')).lines).toMatchObject([
      { path: home.path('Music/Own/Stand-in Band/Stand-in Band - New.mp3') },
    ]);
    expect(readFileSync(home.path('Music/Followed.m3u8'), 'utf8')).toContain(playlist);
  });

  test('its chapters are upgraded, each with its own audio', async () => {
    restore();
    const { album } = await addScene(youtube, 230);
    const { lines } = await home.json('save', album.url, '--split-chapters');
    expect(lines.map(({ status, path }) => [status, probe(path).tags.title, heard(path).tone])).toEqual([
      ['upgraded', 'Ebb', 440],
      ['upgraded', 'Flow', 660],
      ['upgraded', 'Slack', 880],
    ]);
    expect(home.songs()).toHaveLength(8);
  });

  test('its history opens, and its half-done queue stays paused until it is resumed', async () => {
    restore();
    await addScene(youtube);
    const host = startHost();
    const { rows } = await host.get('rows', { list: 'history', ...page });
    expect(rows.filter(({ state }) => state === 'saved')).toHaveLength(5);
    expect(await host.get('rows', { list: 'queue', ...page })).toMatchObject({ total: 3, summary: { pause: {} } });
    await host.get('resume', {});
    expect(await host.finished()).toMatchObject({ title: 'Queued', saved: 3 });
    expect(requestsOf('media')).toHaveLength(2);
  });

  test('its export imports', async () => {
    await addScene(youtube);
    const { status, lines } = await home.json('sync', home.write('musics.yml', read('musics.yml')));
    // The first export held only links. Later ones hold each of the seven files.
    expect([status, lines.length, home.songs().length]).toEqual(release === '1.0.0' ? [0, 5, 3] : [0, 7, 7]);
  });
});

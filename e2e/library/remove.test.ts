import { readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { home, shortVideos, useOpus, youtube } from '../rig/fixtures';

test('`remove` takes a track out, no followed list brings it back, and `undo` does', async () => {
  useOpus();
  const videos = await shortVideos(2);
  const { path: file } = await home.save(videos[0].url);
  const bytes = readFileSync(file);
  home.write('Music/Tape.mp3', 'from another tool');
  symlinkSync(home.music, home.path('Link'));
  const names = [file.replace(home.music, 'Link'), 'Tape.mp3'];

  const planned = await home.json('remove', '--dry-run', ...names);
  expect([planned.lines.map(({ status }) => status), home.songs().length]).toEqual([['planned', 'failed'], 2]);
  const { status, lines } = await home.json('remove', ...names);
  expect(status).toBe(1);
  expect(lines).toMatchObject([
    { videoId: videos[0].id, status: 'removed', path: file, keptUntil: expect.any(String) },
    { videoId: null, error: { code: 'file.not-ours' } },
  ]);

  // The list has never saved this track, so it is not among those that it has dealt with.
  await home.run('follow', youtube.addPlaylist({ title: 'Tides', videos }).url);
  expect((await home.json('sync')).lines).toMatchObject([{ videoId: videos[1].id, status: 'saved' }]);
  expect((await home.json('undo')).lines).toMatchObject([{ status: 'undone', path: file, restoresTrack: true }]);
  expect(readFileSync(file)).toEqual(bytes);
});

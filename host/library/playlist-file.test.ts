import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { withWorkFolder } from './folder';
import { mendPlaylistFiles, writePlaylistFile } from './playlist-file';

test('the user’s own playlist file is neither replaced nor mended', async () => {
  const root = mkdtempSync(path.join(tmpdir(), 'tunekeep-playlist-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(path.join(root, 'Mine.m3u8'), 'old.mp3\n');
  const track = { path: path.join(root, 'old.mp3'), artist: 'Kite', title: 'Ebb' };
  await writePlaylistFile(root, { id: 'PL1', title: 'Mine', isComplete: true, tracks: [track] });
  const moved = { ...track, path: path.join(root, 'new.mp3') };
  await withWorkFolder(root, (work) => mendPlaylistFiles(root, work, track.path, moved));

  const texts = readdirSync(root).map((name) => [name, readFileSync(path.join(root, name), 'utf8')]);
  expect(Object.fromEntries(texts)).toEqual({
    'Mine.m3u8': 'old.mp3\n',
    'Mine [PL1].m3u8': expect.stringMatching(/\nnew\.mp3\n$/),
  });
});

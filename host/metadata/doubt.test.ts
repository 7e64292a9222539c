import { expect, test } from 'vitest';
import { findIn } from './album/release';
import { wantedSong } from './match/wanted';
import { creditFor, namesOf } from './names';

/** Names a video, given the rows `Artist: Title` that a search offers. Without rows, nothing is looked up. */
async function named(upload: string, rows?: string[]) {
  const [title = '', channel = 'someone'] = upload.split(' @ ');
  const [naming, details] = [
    { videoId: 'video', options: {} },
    { title, channel, description: '', category: 'Music' },
  ];
  const songs = (rows ?? []).map((row) => {
    const [credit = '', title = ''] = row.split(': ');
    return { id: row, title, credit, artists: [credit], seconds: 200, album: { name: 'Tides', id: 'a' } };
  });
  const catalogue = { search: async () => songs, album: async () => ({ name: 'Tides', artist: 'Kite', tracks: [] }) };
  const wanted = wantedSong({ ...naming, ...details, seconds: 200 }, creditFor(naming, details));
  return namesOf(naming, details, rows && (await findIn(catalogue, wanted)));
}

test.each<[string, string[] | undefined, string, string?]>([
  ['Drift @ Harbour Records', undefined, 'channel'],
  ['"Drift" Kite', undefined, 'channel', 'Kite - Drift'],
  ['Crying - Mara Voss', undefined, 'order', 'Mara Voss - Crying'],
  [
    'Baarish Video Song | Sapna | Ravi Anand | One Actor @ Reel Music',
    undefined,
    'credit-list',
    'Ravi Anand - Baarish',
  ],
  ['Kite - Drift - Summer Memories @ Kite', undefined, 'extra-words', 'Kite - Drift'],
  ['Kite - Drift (Harbour Hall) @ Kite', ['Kite: Drift'], 'extra-words', 'Kite - Drift'],
  ['Kite - Drift Drift @ Kite', ['Kite: Drift'], 'near-match', 'Kite - Drift'],
  ['Drift @ Harbour Records', ['Kite: Drift'], 'near-match', 'Kite - Drift'],
  ['Drift - Kite', ['Kite: Ebb'], 'order', 'Kite - Drift'],
  ['Kite - Drift', ['Elm: Ebb'], 'unconfirmed', 'Drift - Kite'],
])('%s among %j is in doubt: %s', async (upload, rows, reason, other) => {
  const { doubt, namesFrom } = await named(upload, rows);
  expect([doubt?.reason, doubt?.other && `${doubt.other.artist} - ${doubt.other.title}`]).toEqual([reason, other]);
  expect(['channel', 'guess']).toContain(namesFrom);
});

test.each<[string, string[] | undefined, string]>([
  ['Kite - Drift', undefined, 'title'],
  // As in a country without YouTube Music.
  ['Kite - Drift', [], 'title'],
  ['Kite - Drift', ['Kite: Ebb', 'Elm: Drift'], 'title'],
  ['Drift (Live) @ Kite', ['Kite: Drift'], 'title'],
  ['Drift - Kite', ['Kite: Drift'], 'youtube-music'],
  ['Drift - Kite (Live)', ['Kite: Drift'], 'youtube-music'],
])('%s among %j is not, and its names are from: %s', async (upload, rows, namesFrom) => {
  expect(await named(upload, rows)).toMatchObject({ artist: 'Kite', doubt: undefined, namesFrom });
});

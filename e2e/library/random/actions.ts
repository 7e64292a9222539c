import fc from 'fast-check';

/** What can happen to a library of three songs, one in each format. A song is named by its place, from 0. */

export const SONGS = 3;
const song = fc.integer({ min: 0, max: SONGS - 1 });
const is = <Kind extends string>(kind: Kind) => fc.constant(kind);

const save = fc.record({ kind: is('save'), song });
const edit = fc.record({
  kind: is('edit'),
  song,
  fields: fc.subarray(
    ['artist', 'title', 'album', 'albumArtist', 'year', 'track', 'disc', 'genre', 'lyrics', 'composer'],
    {
      maxLength: 3,
    },
  ),
  /** Two artists, and a whole date. */
  isRich: fc.boolean(),
  addsPhoto: fc.boolean(),
  id3Version: fc.constantFrom(3 as const, 4 as const),
});
const correct = fc.record({
  kind: is('correct'),
  songs: fc.uniqueArray(song, { minLength: 1 }),
  fields: fc.subarray(['artist', 'title', 'album', 'genre', 'disc'], { minLength: 1, maxLength: 2 }),
});
const upgrade = fc.record({ kind: is('upgrade'), song });
const [joinAlbum, tidy, undo] = [is('join-album'), is('tidy'), is('undo')].map((kind) => fc.record({ kind }));
const command = fc.oneof(correct, correct, upgrade, joinAlbum, tidy, undo, undo);

/** A kill comes this many milliseconds after a step's journal is written. */
const killed = fc.record({ kind: is('kill'), command, afterMs: fc.integer({ min: 0, max: 6 }) });
const away = fc.record({ kind: is('away'), command: fc.oneof(save, command) });
const action = fc.oneof(
  { arbitrary: command, weight: 6 },
  { arbitrary: edit, weight: 4 },
  { arbitrary: killed, weight: 3 },
  { arbitrary: save, weight: 1 },
  { arbitrary: away, weight: 1 },
);

export type Action = typeof action extends fc.Arbitrary<infer Each> ? Each : never;

export function actionsOf(seed: number, count: number): Action[] {
  return fc.sample(action, { seed, numRuns: count, unbiased: true });
}

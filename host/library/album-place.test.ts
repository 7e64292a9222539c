import { chmodSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { WHOLE } from '../../shared/part';
import { contest } from './album-place';
import { EditionNames } from './editions';
import { standingFor } from './listed-track';
import { addTrack, editTags, library, VIDEO } from './testing/library-rig';

const TIDES = { album: 'Tides', albumArtist: 'Kite', year: 1998, track: 2, trackCount: 9 };
const LISTED = { custom: { TUNEKEEP_EDITION: 'explicit' } };
const FIRST_LISTED = { custom: { TUNEKEEP_NAMES_FROM: 'album' } };
const CHAPTER = { custom: { TUNEKEEP_PART: 'chapter:0-9' } };
const chapter = { kind: 'chapter', range: { from: 0, to: 9 } };

async function outcomeOf({ tags, ...claim }: { tags?: object; [more: string]: unknown }) {
  const bid = { videoId: 'bbbbbbbbbbb', part: WHOLE, isListed: false, tags: { ...TIDES, title: 'Drift', ...tags } };
  const { isLost, leaving, staying } = await contest(library, { ...bid, ...claim });
  return isLost ? 'lost' : leaving.length ? 'won' : staying.length ? 'shared' : 'free';
}

test.each([
  [{}, {}, 'lost'],
  [{ disc: 2 }, {}, 'lost'],
  [{}, { songId: 'bbbbbbbbbbb' }, 'won'],
  [{}, { isListed: true, tags: { year: 1999, trackCount: 10 } }, 'won'],
  [LISTED, { songId: 'bbbbbbbbbbb' }, 'lost'],
  [LISTED, { isListed: true }, 'lost'],
  // Its single, a reissue, another artist's, and another album of the name.
  [{ ...LISTED, track: 1 }, { isListed: true, tags: { track: 1, trackCount: 1, year: 1997 } }, 'free'],
  [{ track: 1 }, { tags: { track: 1, trackCount: 1 } }, 'free'],
  [LISTED, { isListed: true, tags: { trackCount: 12, year: 2018 } }, 'free'],
  [{}, { tags: { albumArtist: 'Elm' } }, 'free'],
  [{}, { tags: { title: 'Ebb', year: 2001 } }, 'free'],
  [LISTED, { part: chapter, tags: { track: 3 } }, 'lost'],
  [LISTED, { part: chapter, tags: { title: 'Intro' } }, 'lost'],
  [CHAPTER, { isListed: true, tags: { track: 1 } }, 'won'],
  [CHAPTER, { part: chapter }, 'free'],
])('against a file with %j, the claim %j is %s', async (held, claim, outcome) => {
  await addTrack('a.opus', { ...TIDES, ...held });
  expect(await outcomeOf(claim)).toBe(outcome);
});

test.each([
  ['is read-only', (file: string) => chmodSync(file, 0o444)],
  ['has the user’s number', (file: string) => editTags(file, { trackCount: 8 })],
])('a file that %s stays', async (_, change) => {
  await change(await addTrack('a.opus', TIDES));
  expect([await outcomeOf({ songId: 'bbbbbbbbbbb' }), await outcomeOf({ isListed: true })]).toEqual(['lost', 'shared']);
});

const SINGLE = { album: 'Drift', track: 1, trackCount: 1 };

test.each([
  ['latest', {}, {}, true],
  ['latest', TIDES, { album: 'My Tides' }, true],
  ['latest', TIDES, { track: 7 }, true],
  ['latest', {}, { album: 'Road Trip' }, true],
  ['1.0.0', { ...TIDES, track: 7 }, {}, true],
  ['latest', SINGLE, {}, false],
  ['latest', SINGLE, { album: 'Drift - Single' }, false],
  ['1.0.0', SINGLE, {}, false],
  ['latest', { ...SINGLE, album: 'Tides' }, {}, false],
  ['latest', { ...TIDES, albumArtist: 'Elm', track: 5 }, {}, false],
])(
  'a save of release %s with %j, edited to %j, stands for track 2 of Tides: %s',
  async (release, saved, typed, stands) => {
    await editTags(await addTrack('a.opus', saved, release), typed);
    expect(await standingFor(TIDES, await library.tracksOf(VIDEO))).toHaveLength(Number(stands));
  },
);

describe('the clean edition', () => {
  const clean = { ...TIDES, edition: 'clean', videoIds: ['bbbbbbbbbbb'] };

  test.each([
    [LISTED, {}, 'Tides (Clean)'],
    [FIRST_LISTED, {}, 'Tides (Clean)'],
    [FIRST_LISTED, { videoIds: [VIDEO] }, 'Tides'],
    [LISTED, { year: 2001 }, 'Tides'],
    [{}, {}, 'Tides'],
  ])('beside a file with %j, and with %j, is %s', async (held, listed, name) => {
    await addTrack('a.opus', { ...TIDES, ...held });
    expect(await new EditionNames().nameOf(library, { ...clean, ...listed })).toBe(name);
  });

  test('is not saved again if 1.1.0 left it beside the other', async () => {
    await addTrack('a.opus', { ...TIDES, ...FIRST_LISTED });
    await addTrack('b.opus', { ...TIDES, custom: { ...FIRST_LISTED.custom, TUNEKEEP_VIDEO_ID: 'bbbbbbbbbbb' } });
    expect(await new EditionNames().nameOf(library, clean)).toBe('Tides');
  });

  test('is told apart before the first file of the other is there', async () => {
    const names = new EditionNames();
    const editions = ['explicit', 'clean', 'explicit'];
    const found = await Promise.all(editions.map((edition) => names.nameOf(library, { ...clean, edition })));
    expect(found).toEqual(['Tides', 'Tides (Clean)', 'Tides']);
  });
});

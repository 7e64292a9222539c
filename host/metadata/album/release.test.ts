import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { AlbumPage } from '../../youtube/music/album-page';
import { creditOf } from '../credit';
import { songNameOf } from '../match/song-name';
import { wantedSong } from '../match/wanted';
import { isWholeJpeg } from './jpeg';
import { findIn } from './release';

interface Row {
  title?: string;
  artists?: string[];
  seconds?: number;
  /** An error is a page that cannot be read. */
  album?: Partial<AlbumPage> | Error;
}

interface Sought {
  videoId?: string;
  artist?: string;
  title?: string;
  seconds?: number;
  album?: string;
  musicCard?: { song: string; artist: string };
}

/** Looks for Kite's "Drift" among rows that are that song on "Tides", unless they say otherwise. */
async function find({ artist = 'Kite', title = 'Drift', album, ...sought }: Sought, ...rows: Row[]) {
  const found = rows.map(({ title = 'Drift', artists = ['Kite'], seconds = 200, album }, at) => {
    const id = `song${at}`;
    const tracks = [{ number: 4, ids: [id], title, seconds }];
    const page = { name: 'Tides', artist: artists[0] ?? '', year: 1998, trackCount: 10, tracks };
    if (!(album instanceof Error)) Object.assign(page, album);
    const song = { id, title, artists, credit: artists.join(' & '), seconds, album: { name: page.name, id } };
    return { song, read: () => (album instanceof Error ? Promise.reject(album) : Promise.resolve(page)) };
  });
  const video = { videoId: 'video', title: `${artist} - ${title}`, channel: 'Harbour', seconds: 230, ...sought };
  const { match, release } = await findIn(
    {
      search: async () => found.map(({ song }) => song),
      album: async (id) => found.find(({ song }) => song.id === id)?.read(),
    },
    wantedSong(video, { ...creditOf({ ...video, category: 'Music' }), album }),
  );
  return release && { ...release, title: match?.title, artists: match?.artists };
}

describe('titles', () => {
  test.each([
    ["DRIFTIN'", 'Driftin'],
    ['Salt & Rain', 'Salt and Rain (2011 Remaster)'],
    ['Drift ft. Elm', 'Drift (feat. Elm)'],
    ['Drift', 'Drift (Single Version / Mono)'],
    ['Drift', 'Drift (From "Live Wire")'],
    ['Drift - Elm Remix', 'Drift (Elm Remix)'],
    ['Drift (Acoustic)', 'Drift (Acoustic Version)'],
    ['All My Bad News', '(All My) Bad News'],
    ['빛 (Glow)', 'Glow'],
  ])('%s is %s', async (title, theirs) => {
    expect(await find({ title }, { title: theirs })).toBeDefined();
  });

  const notes = ['Live', 'Live in Oslo', 'Elm Remix', 'Ash Remix', 'Cover', 'Sped Up', 'Instrumental', 'Karaoke'];
  const others = ['Part 2', 'Spanish Version', 'Tamil', 'From the Basement', 'feat. Elm Acoustic', "Kite's Version"];
  const titles = [
    'Drift',
    'Drifter',
    'Drift 2',
    'Drift ft. Elm Live in Rome',
    ...[...notes, ...others].map((note) => `Drift (${note})`),
  ];

  test.each(titles)('%s is no other version, even of equal length', async (title) => {
    const rows = titles.filter((each) => each !== title).map((each) => ({ title: each, seconds: 230 }));
    expect(await find({ title }, ...rows)).toBeUndefined();
    expect((await find({ title }, ...rows, { title, seconds: 230 }))?.title).toBe(title);
  });

  test('an edit or an unnamed concert has to be as long', async () => {
    expect(await find({}, { title: 'Drift (Radio Edit)' })).toBeUndefined();
    expect(await find({}, { title: 'Drift (Radio Edit)', seconds: 229 })).toBeDefined();
    expect(await find({ title: 'Drift (Live)' }, { title: 'Drift (Live)' })).toBeUndefined();
  });

  test('an excerpt or a loop is no match', async () => {
    expect([await find({ seconds: 30 }, {}), await find({ seconds: 3600 }, {})]).toEqual([undefined, undefined]);
  });

  test('any text has a name', () => {
    const title = fc.string({
      minLength: 1,
      unit: fc.constantFrom('a', '夜', '(', ')', ' - ', ' ', '!', 'ft. ', 'Live'),
    });
    fc.assert(
      fc.property(title, (text) => songNameOf(text).plain !== ''),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('artists', () => {
  test.each([
    ['The Tides', ['Tides'], true],
    ['NOVA (노바)', ['노바'], true],
    ['Ash and Elm', ['Ash', 'Elm'], true],
    ['Kite', ['Kite Band'], false],
    ['DJ 小雨', ['DJ 小林'], false],
    ['¥$', ['!!!'], false],
  ])('%s and %j agree: %s', async (artist, artists, agree) => {
    expect(Boolean(await find({ artist }, { artists }))).toBe(agree);
  });

  test('guests choose between recordings', async () => {
    const rows = [{ title: 'Drift (feat. Ash)' }, {}, { title: 'Drift (feat. Elm)' }];
    const withElm = { artist: 'Kite, Elm' };
    expect((await find({}, ...rows))?.title).toBe('Drift');
    expect((await find(withElm, ...rows))?.artists).toEqual(['Kite', 'Elm']);
    expect(await find(withElm, { title: 'Drift (feat. Ash)' }, { artists: ['Elm'] })).toBeUndefined();
  });

  test('the music card alone makes no match', async () => {
    const musicCard = { song: 'Ebb', artist: 'Elm' };
    expect(await find({ musicCard }, { title: 'Ebb', artists: ['Elm'] })).toBeUndefined();
  });
});

describe('albums', () => {
  test.each<Partial<AlbumPage>>([
    { name: 'Greatest Hits', year: 1990 },
    { name: 'Summer 97', artist: 'Various Artists', year: 1997 },
    { name: 'Tides (Deluxe Edition)' },
    { name: 'Drift', trackCount: 1, year: 1997 },
    { name: 'Looking Back', year: 2010 },
  ])('the original wins over $name', async (album) => {
    expect((await find({}, { album }, {}))?.album).toBe('Tides');
  });

  test('a single wins over an album of many years later', async () => {
    expect((await find({}, {}, { album: { name: 'Drift', trackCount: 2, year: 1980 } }))?.year).toBe(1980);
  });

  test('an album that cannot be read drops out alone, and fails the lookup only when there is no other', async () => {
    const unreadable = { album: new Error('no artist line') };
    expect((await find({}, unreadable, {}, unreadable))?.album).toBe('Tides');
    await expect(find({}, unreadable)).rejects.toThrow('no artist line');
  });

  test('a compilation serves when there is nothing else', async () => {
    expect(await find({}, { album: { artist: 'Various Artists' } })).toMatchObject({ isCompilation: true });
  });

  test("a Topic track keeps its own row and its description's album", async () => {
    const hits = { album: { name: 'Greatest Hits' } };
    expect((await find({ videoId: 'song1' }, {}, hits))?.album).toBe('Greatest Hits');
    expect((await find({ album: 'Greatest Hits' }, {}, hits))?.album).toBe('Greatest Hits');
    expect(await find({ album: 'Greatest Hits' }, {})).toBeUndefined();
  });

  test('a track is found by title when its id is not there, unless two have that title', async () => {
    const track = { number: 7, ids: ['other'], title: 'Drift', seconds: 200 };
    expect((await find({}, { album: { tracks: [track] } }))?.track).toEqual({ number: 7, total: 10 });
    expect(await find({}, { album: { tracks: [track, { ...track, number: 8 }] } })).toMatchObject({ track: undefined });
  });
});

test('random bytes between the marks of a JPEG are not one', () => {
  const framed = fc.uint8Array().map((bytes) => Buffer.from([0xff, 0xd8, 0xff, ...bytes, 0xff, 0xd9]));
  fc.assert(
    fc.property(framed, (bytes) => !isWholeJpeg(bytes)),
    { seed: 1, numRuns: 500 },
  );
});

import { beforeEach, describe, expect, test } from 'vitest';
import { home, requestsOf, shortVideo, useOpus, useQuickFfmpeg, youtube } from '../rig/fixtures';
import { probe } from '../rig/listen';

beforeEach(() => {
  useQuickFfmpeg();
  useOpus();
});

const songsOf = (artist: string, ...titles: string[]) =>
  Promise.all(titles.map((title) => shortVideo({ title, channel: `${artist} - Topic` })));

/** `Album number title`, by video id. */
function places(): string[][] {
  const tags = home.songs().map((name) => probe(home.path('Music', name)).tags);
  return tags
    .map(({ ALBUM, track = '-', TITLE, TUNEKEEP_VIDEO_ID }) => [`${ALBUM} ${track} ${TITLE}`, TUNEKEEP_VIDEO_ID])
    .sort();
}

describe('one file holds each place', () => {
  async function tides(artist: string) {
    const videos = await songsOf(artist, 'Ebb', 'Drift');
    youtube.music.addAlbumWithRivals({ title: 'Tides', artist, year: 1998, songs: videos });
    const uploads = ['(Official Video)', '(Lyrics)'].map((note) => shortVideo({ title: `Drift - ${artist} ${note}` }));
    const album = youtube.addAlbum({ title: 'Tides', artist, year: 1998, videos });
    const whole = [
      ['Tides 1 Ebb', videos[0].id],
      ['Tides 2 Drift', videos[1].id],
    ];
    return { album, whole, uploads: await Promise.all(uploads) };
  }

  test('the album’s recording takes it from a video, and undo gives it back', async () => {
    const { album, whole, uploads } = await tides('Kite');
    expect(await home.save(uploads[0].url)).toMatchObject({ artist: 'Kite', album: 'Tides', track: 2 });
    const { lines } = await home.json('save', album.url);
    expect(lines.flatMap(({ notes = [] }) => notes.map(({ code }) => code))).toEqual(['album.place-claimed']);
    expect(places()).toEqual([...whole, ['YouTube - Drift', uploads[0].id]]);
    await home.run('undo');
    expect(places()).toContainEqual(['Tides 2 Drift', uploads[0].id]);
    await home.run('save', album.url);
    expect(places()).toEqual([...whole, ['YouTube - Drift', uploads[0].id]]);
  });

  test('a video that comes after its album keeps its names and stays off it', async () => {
    const { album, whole, uploads } = await tides('Elm');
    await home.run('save', album.url);
    const off = { artist: 'Elm', title: 'Drift', album: 'YouTube', notes: [{ code: 'album.place-taken' }] };
    expect(await home.save(uploads[0].url, '--dry-run')).toMatchObject(off);
    expect(await home.save(uploads[0].url)).toMatchObject(off);
    expect(places()).toEqual([...whole, ['YouTube - Drift', uploads[0].id]]);
  });

  test('of two uploads that are saved at once, one gets it', async () => {
    const { uploads } = await tides('Ash');
    const results = await Promise.all(uploads.map(({ url }) => home.save(url)));
    expect(results.map(({ album }) => album).sort()).toEqual(['Tides', 'YouTube']);
    expect(places().map(([place]) => place)).toEqual(['Tides 2 Drift', 'YouTube - Drift']);
  });
});

test('a single and the album that lists the same video are both whole, and saving again adds nothing', async () => {
  const [ebb, drift] = await songsOf('Fern', 'Ebb', 'Drift');
  const albums = [
    youtube.addAlbum({ title: 'Tides', artist: 'Fern', year: 1998, videos: [ebb, drift] }),
    youtube.addAlbum({ title: 'Drift', artist: 'Fern', year: 1997, videos: [drift] }),
  ];
  const releases = `${youtube.addChannel({ name: 'Fern', handle: 'fern', videos: [], albums }).url}/releases`;
  await home.run('save', releases);
  const whole = [
    ['Drift 1 Drift', drift.id],
    ['Tides 1 Ebb', ebb.id],
    ['Tides 2 Drift', drift.id],
  ];
  expect(places()).toEqual(whole);
  const { lines } = await home.json('save', releases, drift.url);
  expect([lines.map(({ status }) => status), requestsOf('media').length]).toEqual([Array(4).fill('skipped'), 3]);
});

test('a followed artist’s new album is whole although its single was saved', async () => {
  const [ebb, drift] = await songsOf('Reed', 'Ebb', 'Drift');
  const single = youtube.addAlbum({ title: 'Drift', artist: 'Reed', year: 1997, videos: [drift] });
  const channel = youtube.addChannel({ name: 'Reed', handle: 'reed', videos: [], albums: [single] });
  await home.run('follow', `${channel.url}/releases`);
  await home.run('sync');
  channel.albums.unshift(youtube.addAlbum({ title: 'Tides', artist: 'Reed', year: 1998, videos: [ebb, drift] }));
  await home.run('sync');
  expect(places().map(([place]) => place)).toEqual(['Drift 1 Drift', 'Tides 1 Ebb', 'Tides 2 Drift']);
});

test('the clean and the explicit edition of a joint album are two albums', async () => {
  const [ebb, clean, explicit] = await songsOf('Ana Vale', 'Ebb', 'Drift', 'Drift');
  const tides = { title: 'Tides', artist: 'Ana Vale & Bo Rin', artists: ['Ana Vale', 'Bo Rin'], year: 1998 };
  const editions = [{ videos: [ebb, explicit], explicit: [explicit] }, { videos: [ebb, clean] }];
  const albums = editions.map((edition) => youtube.addAlbum({ ...tides, ...edition }));
  await home.run('save', `${youtube.addChannel({ name: 'Ana Vale', handle: 'ana', videos: [], albums }).url}/releases`);
  expect(places()).toEqual([
    ['Tides (Clean) 1 Ebb', ebb.id],
    ['Tides (Clean) 2 Drift', clean.id],
    ['Tides 1 Ebb', ebb.id],
    ['Tides 2 Drift', explicit.id],
  ]);
  expect(probe(home.path('Music', home.songs()[0])).tags.ALBUMARTISTS).toBe('Ana Vale;Bo Rin');
});

test('a clean video gets the clean recording, or else keeps its own sound', async () => {
  await home.run('config', 'albumAudio', 'true');
  const [explicit, clean, onlyExplicit] = await songsOf('Moss', 'Drift', 'Drift', 'Ebb');
  const tides = { title: 'Tides', artist: 'Moss', year: 1998 };
  youtube.music.addAlbum({ ...tides, songs: [explicit, onlyExplicit].map((song) => ({ ...song, explicit: true })) });
  youtube.music.addAlbum({ ...tides, songs: [clean] });
  const videos = await Promise.all(['Drift', 'Ebb'].map((name) => shortVideo({ title: `Moss - ${name} (Clean)` })));
  const { lines } = await home.json('save', ...videos.map(({ url }) => url), '--dry-run');
  const lineOf = ({ id }) => lines.find(({ videoId }) => videoId === id);
  expect(lineOf(videos[0])).toMatchObject({ album: 'Tides', recordingId: clean.id });
  expect(lineOf(videos[1])).toMatchObject({ album: 'Tides', notes: [{ code: 'album.other-edition' }] });
  expect(lineOf(videos[1]).recordingId).toBeUndefined();
});

import { beforeEach, expect, test } from 'vitest';
import { namingTags } from '../../host/formats/provenance';
import { noteWritten } from '../../host/library/authorship';
import { readTrack } from '../../host/library/track';
import { LOOKED_UP_FIELDS } from '../../shared/fields';
import { home, shortVideo, startHost, useQuickFfmpeg, youtube } from '../rig/fixtures';
import { probe } from '../rig/listen';
import { edit, snapshot, tidy, useSettings } from './older-saves';

beforeEach(() => {
  useQuickFfmpeg();
  useSettings({ lyrics: false, format: 'opus', pathPattern: '{album}/{track} {title} {id}' });
});

/** Gives a file these values, as if a lookup of 1.1.0 had. */
async function lookedUpAs(file: string, values: object): Promise<void> {
  const written = noteWritten({ ...(await readTrack(file, true)).tags, ...values }, LOOKED_UP_FIELDS);
  await edit(file, { ...values, custom: namingTags({ namesFrom: 'youtube-music', written }) });
}

const placesOf = () =>
  home
    .songs()
    .map((name) => probe(home.path('Music', name)).tags)
    .map(({ ALBUM, track = '-', TITLE, TUNEKEEP_VIDEO_ID }) => [TUNEKEEP_VIDEO_ID, `${ALBUM} ${track} ${TITLE}`]);

test('a tidy leaves one file in each place, mends a wrong match, and has nothing to do after that', async () => {
  const upload = (title: string) => shortVideo({ title, channel: 'Uploads' });
  const videos = await Promise.all([
    upload('Drift - Kite'),
    shortVideo({ title: 'Drift', channel: 'Kite - Topic' }),
    upload('Kite - Ebb (Official Video)'),
    upload('Kite - Ebb (Lyrics)'),
    upload('Kite - Flow, Pt. II'),
    upload('Kite - Flow // speed up'),
  ]);
  const files: string[] = [];
  for (const { url } of videos) files.push((await home.save(url)).path);
  const tides = { artist: 'Kite', album: 'Tides', albumArtist: 'Kite', year: 1998, trackCount: 4 };
  await lookedUpAs(files[0], { ...tides, title: 'Drift', track: 1 });
  for (const file of files.slice(4)) await lookedUpAs(file, { ...tides, title: 'Flow', track: 3 });
  const songs = [videos[1], ...['Ebb', 'Flow', 'Flow, Pt. II'].map((title) => ({ title, seconds: 3 }))];
  youtube.music.addAlbum({ title: 'Tides', artist: 'Kite', year: 1998, songs });

  const before = await snapshot();
  await tidy();
  const places = Object.fromEntries(placesOf());
  const [video, recording, oneEbb, otherEbb, ...others] = videos.map(({ id }) => places[id]);
  // Of two equal uploads, either may get the place.
  expect([video, recording, ...[oneEbb, otherEbb].sort(), ...others]).toEqual([
    'YouTube - Drift',
    'Tides 1 Drift',
    'Tides 2 Ebb',
    'YouTube - Ebb',
    'Tides 4 Flow, Pt. II',
    'YouTube - Flow // speed up',
  ]);
  expect((await tidy()).lines.map(({ status }) => status)).toEqual(Array(6).fill('skipped'));
  await home.run('undo');
  expect(await snapshot()).toEqual(before);
});

test('without a lookup no file leaves its place, and with one the recording takes that of a video that is gone', async () => {
  const [upload, song] = await Promise.all([
    shortVideo({ title: 'Elm - Ebb', channel: 'Elm' }),
    shortVideo({ title: 'Ebb', channel: 'Elm - Topic' }),
  ]);
  const tides = { album: 'Tides', year: 1998, track: 1, trackCount: 1 };
  const files = [(await home.save(upload.url)).path, (await home.save(song.url)).path];
  for (const file of files) await lookedUpAs(file, tides);
  await home.run('config', 'albumLookup', 'false');
  expect((await tidy()).lines.map(({ status }) => status)).toEqual(['skipped', 'skipped']);

  await home.run('config', 'albumLookup', 'true');
  await lookedUpAs(files[1], { album: 'YouTube', track: undefined, trackCount: undefined });
  youtube.music.addAlbum({ title: 'Tides', artist: 'Elm', year: 1998, songs: [song] });
  upload.availability = 'private';
  await tidy();
  expect(Object.fromEntries(placesOf())).toEqual({ [upload.id]: 'YouTube - Ebb', [song.id]: 'Tides 1 Ebb' });
});

test('a tidy renews tags for media servers and “Check these”, and keeps what the user typed', async () => {
  const [joint, live, typed] = await Promise.all(
    ['Ana Vale & Bo Rin - Wake', 'Wake (Live)', 'Wake (Acoustic)'].map((title) =>
      shortVideo({ title, channel: 'Ana Vale' }),
    ),
  );
  const paths = [
    await home.save(joint.url),
    await home.save(live.url, '--format', 'm4a'),
    await home.save(typed.url),
  ].map(({ path }) => path);
  const credit = { artist: 'Ana Vale, Bo Rin', albumArtist: 'Ana Vale & Bo Rin' };
  await lookedUpAs(paths[0], { ...credit, title: 'Wake', album: 'Shore', year: 1998, track: 1, trackCount: 1 });
  await edit(paths[0], { custom: { WEBSITE: joint.url, WWWAUDIOSOURCE: undefined } });
  // The year goes where 1.1.0 put it.
  await edit(paths[1], { album: 'Other', year: 2019 });
  await edit(paths[1], { album: 'YouTube' });
  await edit(paths[2], { title: 'Mine', custom: { WEBSITE: 'https://ana.example/' } });
  youtube.music.addAlbum({
    title: 'Shore',
    artist: ['Ana Vale', 'Bo Rin'],
    year: 1998,
    songs: [{ title: 'Wake', seconds: 3 }],
  });

  const results = (await tidy()).lines;
  const lines = [joint, live, typed].map(({ id }) => results.find(({ videoId }) => videoId === id));
  expect(lines).toMatchObject([{ renewsTags: true }, { renewsTags: true, changes: [] }, { status: 'skipped' }]);
  const [first, second, third] = lines.map(({ path }) => probe(path).tags);
  expect([first.ALBUMARTISTS, first.WEBSITE, first.WWWAUDIOSOURCE]).toEqual(['Ana Vale;Bo Rin', undefined, joint.url]);
  expect([Object.keys(second).includes('DATE'), second.TUNEKEEP_NAMES_FROM]).toEqual([true, 'title']);
  expect([third.TITLE, third.WEBSITE]).toEqual(['Mine', 'https://ana.example/']);
  const query = { text: 'wake', order: 'title', onlyGuesses: true, offset: 0, limit: 9 };
  expect((await startHost().get('search-library', query)).rows).toEqual([]);
});

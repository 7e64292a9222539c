import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { creditOf } from '../../host/metadata/credit';
import { wantedSong } from '../../host/metadata/match/wanted';
import { get, useStandIn, youtube } from '../youtube/testing/client';

// The proxy and the authority are only read at start, so in this process the stand-in is reached directly.
vi.mock('../../host/system/http/send', () => ({ send: get }));

const { signal } = new AbortController();
let host: Awaited<ReturnType<typeof freshHost>>;

/** With empty caches, and no service resting. */
async function freshHost() {
  vi.resetModules();
  return {
    ...(await import('../../host/metadata/album')),
    ...(await import('../../host/metadata/lyrics')),
    ...(await import('../../host/metadata/non-music')),
  };
}

function wanted(artist: string, title: string) {
  const video = { videoId: 'theVideo001', title: `${artist} - ${title}`, channel: artist, seconds: 230 };
  return wantedSong(video, creditOf(video));
}

useStandIn();
beforeEach(async () => {
  host = await freshHost();
});
afterEach(() => expect(youtube.violations).toEqual([]));

describe('albums', () => {
  test('a music video gets its album, number, year and art, and the album is read once', async () => {
    const songs = [
      { title: 'Drift', seconds: 200, number: 2, musicVideoId: 'theVideo001' },
      { title: 'Gone', seconds: 200, greyedOut: true },
      { title: 'Ebb', seconds: 210, number: 9 },
    ];
    const album = youtube.music.addAlbumWithRivals({ title: 'Tides', artist: 'Kite', year: 1998, songs });
    const find = async (title: string) => (await host.findSong(wanted('Kite', title), signal)).release;
    const [drift, ebb, gone] = await Promise.all(['Drift', 'Ebb', 'Gone'].map(find));
    expect(drift).toMatchObject({ songId: album.songs[0]?.id, album: 'Tides', albumArtist: 'Kite', year: 1998 });
    expect([drift?.track, ebb?.track, gone]).toEqual([{ number: 2, total: 9 }, { number: 9, total: 9 }, undefined]);
    expect(youtube.music.requests.filter(({ url }) => url.pathname.endsWith('browse'))).toHaveLength(1);

    await Promise.all([drift, ebb].map((release) => host.loadArt(release?.artUrl ?? '', signal)));
    expect(youtube.art.requests.map(({ url }) => url.pathname)).toEqual([`/${album.artId}=w500-h500-l90-rj`]);
  });

  test('a search is made once, unless it is asked for anew', async () => {
    for (const ask of [host.songsFor, host.songsFor]) await ask('Ebb Elm', signal);
    expect(youtube.music.requests).toHaveLength(1);
    await host.searchAnew('Ebb Elm', signal);
    expect(youtube.music.requests).toHaveLength(2);
  });

  async function artOf(art: 'small' | 'broken' | 'missing' | 'elsewhere'): Promise<Buffer | undefined> {
    youtube.music.addAlbum({ title: art, artist: 'Elm', year: 2001, art, songs: [{ title: art, seconds: 200 }] });
    const { release } = await host.findSong(wanted('Elm', art), signal);
    expect(release?.album).toBe(art);
    return release?.artUrl ? host.loadArt(release.artUrl, signal) : undefined;
  }

  test('art falls back to the listed size', async () => {
    expect(await artOf('small')).toBeInstanceOf(Buffer);
    expect(youtube.art.requests.at(-1)?.url.pathname).toContain('=w226-h226');
  });

  test('art that is cut short, missing or on another host is not used', async () => {
    await expect(artOf('broken')).rejects.toThrow('not a JPEG');
    await expect(artOf('missing')).rejects.toThrow('missing');
    expect(await artOf('elsewhere')).toBeUndefined();
    await expect(host.loadArt('https://blog.example/a', signal)).rejects.toThrow("not on Google's image hosts");
  });
});

test('lyrics are found by length, else by search, and never for another version', async () => {
  youtube.lrclib.add({ artist: 'Kite', title: 'Drift (Live)', seconds: 230, plain: 'Good evening' });
  youtube.lrclib.add({ artist: 'Kite', title: 'Drift', seconds: 200, timed: [[61.5, 'Out we go']] });
  const lyrics = { plain: 'Out we go', timed: [{ ms: 61_500, text: 'Out we go' }], seconds: 200 };
  expect(await host.findLyrics({ artist: 'Kite', title: 'Drift ft. Elm', seconds: 200.4 }, signal)).toEqual(lyrics);
  expect(youtube.lrclib.requests.map(({ url }) => url.search)).toEqual([
    '?track_name=Drift&artist_name=Kite&duration=200',
  ]);
  expect(await host.findLyrics({ artist: 'Kite', title: 'Drift', seconds: 230 }, signal)).toEqual(lyrics);
  expect(await host.findLyrics({ artist: 'Kite', title: 'Drift (Remix)', seconds: 7200 }, signal)).toBeUndefined();
});

test('segments are found by a hash prefix alone', async () => {
  youtube.sponsorBlock.add({ id: 'dQw4w9WgXcQ', seconds: 230 }, [
    { start: 210, end: 229.6 },
    { start: 50, end: 60, category: 'sponsor' },
  ]);
  expect(await host.findNonMusic('dQw4w9WgXcQ', 230, signal)).toEqual([{ start: 210, end: 230 }]);
  expect(youtube.sponsorBlock.requests[0]?.url.pathname).toBe('/api/skipSegments/5f6b');
  expect(await host.findNonMusic('theVideo001', 230, signal)).toEqual([]);
});

describe.each([
  ['music', (own: AbortSignal) => host.findSong(wanted('Nobody', 'Nothing'), own)],
  ['art', (own: AbortSignal) => host.loadArt('https://lh3.googleusercontent.com/a', own)],
  ['lrclib', (own: AbortSignal) => host.findLyrics({ artist: 'Nobody', title: 'Nothing' }, own)],
  ['sponsorBlock', (own: AbortSignal) => host.findNonMusic('theVideo001', 230, own)],
] as const)('%s', (service, lookUp) => {
  test.each([
    ['down', /could not be read/],
    ['refusing', /HTTP 403/],
    ['429', /HTTP 429|not asked for a while/],
    ['oversized', /too large/],
    ['garbage', /cannot be read|not a JPEG/],
    ['redirect', /HTTP 302/],
  ] as const)('throws when it is: %s', async (fault, message) => {
    youtube[service].inject({ fault });
    await expect(lookUp(signal)).rejects.toThrow(message);
    expect(youtube.requests.map((request) => request.host)).not.toContain('blog.example');
  });

  test('can be given up on when it is slow', async () => {
    youtube[service].inject({ fault: 'slow' });
    const caller = new AbortController();
    const lookup = lookUp(caller.signal);
    await expect.poll(() => youtube[service].requests).toHaveLength(1);
    caller.abort(new Error('cancelled'));
    await expect(lookup).rejects.toThrow('cancelled');
  });
});

test("a 503 is tried again after the service's Retry-After", async () => {
  youtube.sponsorBlock.inject({ fault: '503', times: 1 });
  expect(await host.findNonMusic('theVideo001', 230, signal)).toEqual([]);
  const [first = 0, second = 0] = youtube.sponsorBlock.requests.map(({ at }) => at);
  expect(second - first).toBeGreaterThanOrEqual(1000);
});

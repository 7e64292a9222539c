import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { parseLink } from '../../shared/links';
import { creditOf } from '../metadata/credit';
import { detailsOfPlayer, detailsOfWatchPage } from './details';
import { callInnertube } from './innertube';
import { readList } from './lists';
import { albumOf } from './lists/album';
import { parseBrowsePage, parsePanelPage } from './lists/page';
import { assertPlayable } from './player/playability';
import { parsePlayerResponse } from './player/response';
import { chooseStream } from './player/streams';

// These replays judge our own reader, and a yt-dlp on this computer would ask the real YouTube.
vi.mock('./yt-dlp/program', async (original) => ({ ...(await original()), findYtDlp: async () => undefined }));
// The transport replays recordings.
vi.mock('./innertube');

const FOLDER = new URL('../../../shared/recorded/', import.meta.url);
const index = JSON.parse(readFileSync(new URL('index.json', FOLDER), 'utf8'));
const recordings = (prefix: string) => index.filter(({ file }) => file.startsWith(prefix));
const bodyOf = (file: string) =>
  JSON.parse(gunzipSync(readFileSync(new URL(file.replace(/(\.json\.gz)?$/, '.json.gz'), FOLDER))).toString());
const idOf = (entry) => entry.video?.videoId ?? entry.playlistId;
const withCode = (code: string) => expect.objectContaining({ code });

const REFUSALS = {
  'android-topic-premium-only': 'video.paid',
  'android-members-only': 'video.paid',
  'android-private': 'video.private',
  'web-private': 'video.private',
  'android-geo-blocked': 'video.region',
  'web-geo-blocked': 'video.region',
  'web-age-restricted': 'video.age',
  'visionos-live': 'video.live',
  'web-live-ended-processing': 'video.live',
  'visionos-refused': 'video.unavailable',
  'web-nonexistent': 'video.unavailable',
  'android-substituted-video': 'youtube.changed',
  'tv-reload-page': 'youtube.changed',
};

test.each(recordings('player/'))('$file gives the right stream or error', ({ file, request, facts }) => {
  const body = bodyOf(file);
  const response = parsePlayerResponse(body.playerResponse ?? body);
  const choose = () => {
    assertPlayable(response, request.videoId);
    return chooseStream(response);
  };
  const code = REFUSALS[/\/(.+)\.json/.exec(file)[1]];
  if (code) return expect(choose).toThrow(withCode(code));

  const { format, seconds } = choose();
  const rivals = response.streamingData.adaptiveFormats.filter(
    (other) => other.mimeType.startsWith('audio') && other.xtags === format.xtags,
  );
  const itags = rivals.map(({ itag }) => itag);
  expect(format.itag).toBe([774, 141, 251, 140].find((itag) => itags.includes(itag)));
  expect(rivals.map(({ itag, contentLength }) => [itag, contentLength])).toContainEqual([
    facts.bestOriginalAudio.itag,
    facts.bestOriginalAudio.bytes,
  ]);
  expect([format.audioTrack?.id, format.isDrc]).toEqual([facts.originalTrack, undefined]);
  expect(Math.abs(seconds - facts.lengthSeconds)).toBeLessThanOrEqual(1);
  expect(detailsOfPlayer(response)).toMatchObject({ title: facts.title ?? '', channel: facts.author ?? '' });
});

test.each(recordings('next/'))('$file gives its details, chapters and Mix', ({ file, facts }) => {
  const details = detailsOfWatchPage(bodyOf(file));
  expect(details).toMatchObject({
    title: facts.title ?? '',
    channel: facts.author ?? '',
    hasMusicCard: Boolean(facts.musicCards),
  });
  expect(details.chapters).toEqual(facts.chapters.map(({ title, startMs }) => ({ title, start: startMs / 1000 })));
  if (facts.videoId) expect(details.uploadYear).toBeGreaterThan(2005);
  if (facts.providedToYouTube)
    expect(creditOf(details)).toMatchObject({
      title: facts.musicCards[0].title,
      album: expect.any(String),
      releaseYear: expect.any(Number),
    });
  if (!facts.ids) return expect(() => parsePanelPage(bodyOf(file))).toThrow(withCode('list.unavailable'));
  const { title, entries } = parsePanelPage(bodyOf(file));
  expect({ title, ids: entries.map(idOf) }).toEqual({ title: facts.playlistTitle, ids: facts.ids });
});

test.each(recordings('browse/').filter(({ file }) => !file.includes('resolve')))(
  '$file gives its items or error',
  ({ file, facts }) => {
    if (!facts.itemCount) return expect(() => parseBrowsePage(bodyOf(file))).toThrow(withCode('list.unavailable'));
    const { title, statedCount, entries, nextToken } = parseBrowsePage(bodyOf(file));
    expect(entries.map(idOf)).toEqual(facts.ids);
    expect((entries[0].video ?? entries[0]).title).toBe(facts.firstTitle);
    expect({ title, statedCount, more: Boolean(nextToken) }).toEqual({
      title: facts.title,
      statedCount: facts.statedCount && Number.parseInt(facts.statedCount, 10),
      more: facts.hasContinuation,
    });
    if (!/shorts|releases/.test(file)) expect(entries[0].video.seconds).toBeGreaterThan(0);
    expect(entries.every(({ video }) => Boolean(video?.isShort) === file.includes('shorts'))).toBe(true);
  },
);

describe('whole lists', () => {
  async function replay(link: string, files: string[], mixLimit = 25) {
    const asked = [];
    vi.mocked(callInnertube).mockImplementation(async (_, body) => {
      const recording = recordings(files[asked.push(body) - 1] ?? 'nothing')[0];
      return recording ? { status: recording.httpStatus, data: bodyOf(recording.file) } : { status: 200, data: {} };
    });
    const items = [];
    try {
      for await (const page of readList(parseLink(link), { settings: { mixLimit } })) items.push(...page.items);
    } catch (error) {
      // Only the first pages of a long list were recorded.
      if (error.code !== 'list.incomplete') throw error;
    }
    return { items, asked };
  }

  test.each([
    ['PLMC9KNkIncKtPzgY', 'browse/playlist-page1', 'browse/playlist-page2', 200],
    ['PLoumn5BIsUDeGF1v', 'browse/playlist-2026-items1', 'browse/playlist-2026-items2-last', 150],
    ['UCTwECeGqMZee77BjdoYtI2Q', 'browse/channel-videos-page1', 'browse/channel-videos-page2', 60],
    ['UCsXVk37bltHxD1rDPwtNM8Q', 'browse/channel-videos-old-page1', 'browse/channel-videos-old-page2', 60],
  ])('%s asks for its second page as the recorder did', async (link, first, second, count) => {
    const { items, asked } = await replay(link, [first, second]);
    expect(items).toHaveLength(count);
    expect(asked[1]).toEqual({ continuation: recordings(second)[0].request.continuation });
  });

  test.each([
    ['@Radiohead', ['browse/resolve-handle']],
    ['youtube.com/user/creativecommons', ['browse/resolve-user']],
    ['@TheDailyShow', ['browse/resolve-redirect-hop1', 'browse/resolve-redirect-hop2']],
  ])('%s resolves to its channel', async (link, files) => {
    const { asked } = await replay(link, files);
    expect(asked.slice(0, files.length)).toEqual(files.map((file) => recordings(file)[0].request));
    expect(asked[files.length].browseId).toBe(recordings(files.at(-1))[0].facts.browseId);
  });

  test('an unknown handle is an unavailable list', async () => {
    await expect(replay('@nobody', ['browse/resolve-404'])).rejects.toEqual(withCode('list.unavailable'));
  });

  test.each(['next/mix', 'next/music-mix'])('%s goes on from its last video, without repeats', async (name) => {
    const [first, second] = recordings(`${name}-page`);
    const { items, asked } = await replay(
      `youtube.com/watch?v=${first.request.videoId}&list=${first.request.playlistId}`,
      [first.file, second.file],
      30,
    );
    expect(asked).toEqual([first.request, second.request]);
    expect(items.map(({ videoId }) => videoId)).toEqual(
      [...new Set([...first.facts.ids, ...second.facts.ids])].slice(0, 30),
    );
  });

  test('albums have name, artist and track numbers', () => {
    const lastOf = (file: string) => {
      const { videoIds, ...album } = albumOf([parseBrowsePage(bodyOf(file))]).items.at(-1).album;
      expect(videoIds).toHaveLength(album.trackCount);
      return album;
    };
    expect(lastOf('browse/album-mpreb-music')).toEqual({
      name: '17',
      edition: 'explicit',
      artist: 'XXXTENTACION',
      year: 2017,
      track: 11,
      trackCount: 11,
    });
    expect(lastOf('browse/album-olak-music')).toEqual({ name: 'Revival', artist: 'Eminem', track: 19, trackCount: 19 });
  });
});

describe('the answers of July 2026', () => {
  const july = JSON.parse(readFileSync(new URL('2026-07/index.json', FOLDER), 'utf8'));

  test.each(july.filter(({ facts }) => facts))('$file gives its items', ({ file, facts }) => {
    const { entries } = parseBrowsePage(bodyOf(`2026-07/${file}`));
    expect(entries.map(idOf)).toEqual(facts.ids);
    expect(new Set(entries.map(({ video }) => video.refusal?.code))).toEqual(
      new Set([file.includes('members') ? 'video.paid' : undefined]),
    );
  });

  test('key moments are no chapters, and a collaboration has its uploader', () => {
    expect(detailsOfWatchPage(bodyOf('2026-07/next-key-moments')).chapters).toEqual([]);
    expect(detailsOfWatchPage(bodyOf('2026-07/next-collaborators')).channel).toBe('CrunchLabs');
  });
});

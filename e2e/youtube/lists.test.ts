import { expect, test } from 'vitest';
import { YTNodes } from 'youtubei.js';
import { accountCookie, session, useStandIn, youtube } from './testing/client';

useStandIn();

const videos = (count: number, options = {}) =>
  Promise.all(Array.from({ length: count }, () => youtube.addVideo(options)));
const idsOf = (items: readonly object[]) =>
  items.map((item) => Reflect.get(item, 'content_id') ?? Reflect.get(item, 'id'));

test.each(['classic', 'lockup'] as const)('rule 12: pages through a %s playlist', async (layout) => {
  const playlist = youtube.addPlaylist({ title: 'Long', videos: await videos(130), layout });
  const first = await (await session()).getPlaylist(playlist.id);
  const second = await first.getContinuation();
  expect(first.info).toMatchObject({ title: 'Long', total_items: '130 videos' });
  expect(idsOf([...first.items, ...second.items])).toEqual(idsOf(playlist.videos));
  expect([first.items.length, second.has_continuation]).toEqual([100, false]);
});

test('rule 12: has empty last pages, failing pages and private playlists', async () => {
  const yt = await session();
  const playlist = youtube.addPlaylist({ title: 'Odd', videos: await videos(2), emptyLastPage: true });
  const first = await yt.getPlaylist(playlist.id);
  expect(first.has_continuation).toBe(true);
  await expect(first.getContinuation()).rejects.toThrow('empty');
  playlist.failPage = 2;
  await expect(first.getContinuation()).rejects.toThrow('500');
  playlist.private = true;
  await expect(yt.getPlaylist(playlist.id)).rejects.toThrow('does not exist');
  expect((await (await session({ cookie: accountCookie() })).getPlaylist(playlist.id)).items).toHaveLength(2);
});

test('rule 12: lists unavailable videos only when asked', async () => {
  const { id } = youtube.addPlaylist({ title: 'Gaps', videos: await videos(1, { availability: 'private' }) });
  const { actions } = await session();
  const browse = async (params?: string) =>
    JSON.stringify((await actions.execute('/browse', { browseId: `VL${id}`, params })).data);
  expect(await browse()).not.toContain('[Private video]');
  expect(await browse('wgYCCAA=')).toContain('[Private video]');
});

test('rule 12: a Mix overlaps, reaches every video and never ends', async () => {
  const [mix, yt] = [youtube.addMix(await videos(60)), await session()];
  await expect(yt.getPlaylist(mix.id)).rejects.toThrow('unviewable');
  const seen = [mix.videos[0]?.id];
  for (let page = 0; page < 8; page++) {
    const answer = await yt.actions.execute('/next', { videoId: seen.at(-1), playlistId: mix.id, parse: true });
    const items = answer.contents_memo?.getType(YTNodes.PlaylistPanelVideo) ?? [];
    expect(items).toHaveLength(25);
    seen.push(...items.map((item) => item.video_id));
  }
  expect([...new Set(seen)]).toEqual(idsOf(mix.videos));
});

test('serves a channel by address, by tab and as its uploads playlist', async () => {
  const yt = await session();
  const album = youtube.addAlbum({ title: 'First', artist: 'Stand-in Band', year: 2020, videos: await videos(2) });
  const uploads = [...(await videos(31)), ...(await videos(1, { short: true }))];
  const { id, url } = youtube.addChannel({ name: 'Stand-in Band', handle: 'band', videos: uploads, albums: [album] });
  expect((await yt.resolveURL(url)).payload.browseId).toBe(id);
  const hop = await yt.resolveURL('https://www.youtube.com/c/band');
  expect((await yt.resolveURL(hop.payload.url)).payload.browseId).toBe(id);
  await expect(yt.resolveURL('https://www.youtube.com/@nobody')).rejects.toThrow('404');
  const channel = await yt.getChannel(id);
  const tab = await channel.getVideos();
  expect([tab.videos.length, (await tab.getContinuation()).videos.length]).toEqual([30, 1]);
  expect((await channel.getShorts()).videos).toHaveLength(1);
  expect(idsOf((await channel.getReleases()).playlists)).toEqual([album.id]);
  expect((await yt.getPlaylist(id.replace('UC', 'UU'))).items).toHaveLength(32);
});

test('serves an album to both sites', async () => {
  const [yt, track] = [await session(), await youtube.addVideo()];
  const album = youtube.addAlbum({ title: 'First', artist: 'Stand-in Band', year: 2020, videos: [track] });
  expect(idsOf((await yt.getPlaylist(album.id)).items)).toEqual([track.id]);
  expect(idsOf((await yt.music.getAlbum(album.browseId)).contents)).toEqual([track.id]);
  expect((await yt.music.getPlaylist(album.id)).items[0]).toMatchObject({ id: track.id, album: { name: 'First' } });
  expect((await yt.music.getUpNext(track.id, false)).contents[0]).toMatchObject({
    album: { name: 'First', year: '2020' },
  });
});

test('gives details and chapters in /next', async () => {
  const { id } = await youtube.addVideo({ title: 'Set', description: 'Live', chapters: [{ title: 'Two', start: 30 }] });
  const info = await (await session()).getInfo(id);
  expect([info.primary_info?.title.text, info.primary_info?.published.text]).toEqual(['Set', 'Mar 4, 2019']);
  expect([info.secondary_info?.owner?.author.name, info.secondary_info?.description.text]).toEqual([
    'Stand-in Band',
    'Live',
  ]);
  const [marker] = info.player_overlays?.decorated_player_bar?.player_bar?.markers_map ?? [];
  expect(marker?.value.chapters?.[0]?.time_range_start_millis).toBe(30_000);
});

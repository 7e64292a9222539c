import { callInnertube } from '../innertube';
import type { Visit } from '../visit';
import { type ListPage, videosOf } from './browse';
import { parseMixPage } from './page';

/** A Mix has no end and repeats itself, so it stops at the limit or at a page with nothing new. */
export async function* readMix(
  playlistId: string,
  firstVideoId: string | undefined,
  visit: Visit,
): AsyncGenerator<ListPage> {
  const seen = new Set<string>();
  let position: object = { videoId: firstVideoId };
  while (seen.size < visit.settings.mixLimit) {
    const { data } = await callInnertube('/next', { playlistId, ...position }, { client: 'WEB', signal: visit.signal });
    const page = parseMixPage(data);
    const videos = videosOf(page);
    const items = videos.filter(
      ({ videoId }) => seen.size < visit.settings.mixLimit && !seen.has(videoId) && seen.add(videoId),
    );
    if (items.length === 0) return;
    yield { title: page.title, items };
    position = { videoId: videos.at(-1)?.videoId, playlistIndex: videos.length - 1, params: 'OAE%3D' };
  }
}

import type { YouTubeContext } from '../context';
import { callInnertube } from '../innertube';
import { type ListPage, videosOf } from './browse';
import { parseMixPage } from './page';

/** A Mix has no end and repeats itself, so it stops at the limit or at a page with nothing new. */
export async function* readMix(
  playlistId: string,
  firstVideoId: string | undefined,
  context: YouTubeContext,
): AsyncGenerator<ListPage> {
  const seen = new Set<string>();
  let position: object = { videoId: firstVideoId };
  while (seen.size < context.settings.mixLimit) {
    const { data } = await callInnertube(
      '/next',
      { playlistId, ...position },
      { client: 'WEB', signal: context.signal },
    );
    const page = parseMixPage(data);
    const videos = videosOf(page);
    const items = videos.filter(
      ({ videoId }) => seen.size < context.settings.mixLimit && !seen.has(videoId) && seen.add(videoId),
    );
    if (items.length === 0) return;
    yield { title: page.title, items };
    position = { videoId: videos.at(-1)?.videoId, playlistIndex: videos.length - 1, params: 'OAE%3D' };
  }
}

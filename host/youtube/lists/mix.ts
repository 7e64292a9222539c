import { identityFor, type YouTubeContext } from '../context';
import { type ListPage, ListReader, videosOf } from './browse';

/** A Mix has no end and repeats itself, so it stops at the limit or at a page with nothing new. */
export async function* readMix(
  playlistId: string,
  firstVideoId: string | undefined,
  context: YouTubeContext,
): AsyncGenerator<ListPage> {
  // A Mix is made for whoever asks: the account if it may be used, else the page's visitor.
  const reader = new ListReader(context);
  const identity = (await reader.signIn()) ? undefined : await identityFor(context);
  const seen = new Set<string>();
  let position: object = { videoId: firstVideoId };
  while (seen.size < context.settings.mixLimit) {
    const page = await reader.panel({ playlistId, ...position }, identity);
    const videos = videosOf(page);
    const items = videos.filter(
      ({ videoId }) => seen.size < context.settings.mixLimit && !seen.has(videoId) && seen.add(videoId),
    );
    if (items.length === 0) return;
    yield { title: page.title, items };
    position = { videoId: videos.at(-1)?.videoId, playlistIndex: videos.length - 1, params: 'OAE%3D' };
  }
}

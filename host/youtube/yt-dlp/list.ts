import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { z } from 'zod';
import { type ListTarget, linkTo } from '../../../shared/links';
import { type ListItem, VideoId } from '../../../shared/tracks';
import type { YouTubeContext } from '../context';
import { jsonIn } from '../json';
import { albumOf } from '../lists/album';
import type { ListPage } from '../lists/browse';
import { placeholderRefusal } from '../lists/items';
import { invocationOf } from './invocation';
import { explainYtDlpError } from './program';
import { runYtDlp } from './run';

const ITEMS_PER_PAGE = 100;
/** The last option keeps yt-dlp to the list's web page, and off the request that may just have failed us. */
const FOR_ITEMS = [
  '-j',
  '--flat-playlist',
  '--lazy-playlist',
  '--yes-playlist',
  '--compat-options',
  'no-youtube-unavailable-videos',
];
const Text = z.string().optional().catch(undefined);

const Entry = z.object({
  id: VideoId,
  title: Text,
  url: Text,
  channel: Text,
  duration: z.number().positive().optional().catch(undefined),
  playlist_title: Text,
  playlist_channel: Text,
  playlist_count: z.int().optional().catch(undefined),
});
type Entry = z.infer<typeof Entry>;

/** A list's items as yt-dlp finds them, up to `limit`. */
export async function* readListWithYtDlp(
  program: string,
  target: ListTarget,
  limit: number,
  context: YouTubeContext,
): AsyncGenerator<ListPage> {
  const task = [...FOR_ITEMS, '-I', `1:${limit}`, '--', linkTo(target)];
  const items: ListItem[] = [];
  let title: string | undefined;
  let count = 0;
  let statedCount = Infinity;
  try {
    const output = Readable.from(runYtDlp(await invocationOf(program, task), context.signal));
    for await (const line of createInterface({ input: output })) {
      const entry = Entry.safeParse(jsonIn(line)).data;
      if (!entry) continue;
      const channel = target.kind === 'channel' ? entry.playlist_channel : undefined;
      title ??= channel ?? entry.playlist_title;
      statedCount = entry.playlist_count ?? statedCount;
      items.push(itemOf(entry, channel));
      // An album comes whole, since each track's tag needs the count.
      if (target.kind !== 'album' && items.length === ITEMS_PER_PAGE) yield { title, items: items.splice(0) };
      if (++count === limit) break;
    }
  } catch (error) {
    // Past a playlist's last item, yt-dlp goes on to ask for its recommendations.
    if (count < statedCount) {
      if (items.length && target.kind !== 'album') yield { title, items };
      throw explainYtDlpError(error, context);
    }
  }
  if (items.length === 0) return;
  yield target.kind === 'album' ? albumOf([{ title, entries: items.map((video) => ({ video })) }]) : { title, items };
}

function itemOf({ id, title = '', url, channel, duration }: Entry, listsChannel: string | undefined): ListItem {
  return {
    videoId: id,
    title: title.slice(0, 300),
    channel: channel ?? listsChannel,
    seconds: duration,
    isShort: url?.includes('/shorts/') || undefined,
    refusal: placeholderRefusal(title, duration),
  };
}

import { z } from 'zod';
import { problem } from '../../../shared/errors';
import { type ListTarget, linkTo, VIDEO_ID } from '../../../shared/links';
import type { ListItem } from '../../../shared/tracks';
import type { YouTubeContext } from '../context';
import { MUSIC_ORIGIN } from '../http';
import { jsonIn } from '../json';
import { albumOf } from '../lists/album';
import type { ListPage } from '../lists/browse';
import { placeholderRefusal } from '../lists/items';
import { invocationOf } from './invocation';
import { explainYtDlpError } from './program';
import { linesFromYtDlp } from './run';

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
const ALBUM_ID = /^OLAK5uy_[\w-]{10,90}$/;
const Text = z.string().optional().catch(undefined);

const Entry = z.object({
  id: z.string(),
  title: Text,
  url: Text,
  channel: Text,
  availability: Text,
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
  for await (const entries of pagesOf(program, target, limit, context)) {
    const channel = target.kind === 'channel' ? entries[0]?.playlist_channel : undefined;
    const title = channel ?? entries[0]?.playlist_title;
    const items = entries.filter(({ id }) => VIDEO_ID.test(id)).map((entry) => itemOf(entry, channel));
    // Positions are track numbers only if no track is hidden.
    const isWholeAlbum = target.kind === 'album' && items.length >= (entries[0]?.playlist_count ?? 1);
    if (isWholeAlbum) yield albumOf([{ title, entries: items.map((video) => ({ video })) }]);
    else if (items.length) yield { title, items };
    // A channel's Releases tab lists albums.
    for (const { id } of target.kind === 'channel' ? entries.filter(({ id }) => ALBUM_ID.test(id)) : [])
      for await (const album of readListWithYtDlp(program, { kind: 'album', id }, limit, context))
        yield { title, items: album.items };
  }
}

/** An album comes in one page, since each track's tag needs the count. What was found comes before a failure. */
async function* pagesOf(
  program: string,
  target: ListTarget,
  limit: number,
  context: YouTubeContext,
): AsyncGenerator<Entry[]> {
  const isAlbumPage = target.kind === 'album' && target.id.startsWith('MPREb_');
  const link = isAlbumPage ? `${MUSIC_ORIGIN}/browse/${target.id}` : linkTo(target);
  const invocation = await invocationOf(program, [...FOR_ITEMS, '-I', `1:${limit}`, '--', link]);
  const page: Entry[] = [];
  let count = 0;
  let statedCount = Infinity;
  let failure: unknown;
  try {
    for await (const line of linesFromYtDlp(invocation, context.signal)) {
      const entry = Entry.safeParse(jsonIn(line)).data;
      if (!entry) continue;
      statedCount = entry.playlist_count ?? statedCount;
      if (page.push(entry) === ITEMS_PER_PAGE && target.kind !== 'album') yield page.splice(0);
      if (++count === limit) break;
    }
  } catch (error) {
    context.signal.throwIfAborted();
    failure = error;
  }
  if (page.length) yield page;
  // Past a playlist's last item, yt-dlp goes on to ask for its recommendations, whose failure loses nothing.
  if (failure && count < statedCount) throw explainYtDlpError(failure, context);
}

function itemOf(
  { id, title = '', url, channel, duration, availability }: Entry,
  listsChannel: string | undefined,
): ListItem {
  const isPaid = availability === 'subscriber_only' || availability === 'premium_only';
  return {
    videoId: id,
    title: title.slice(0, 300),
    channel: channel ?? listsChannel,
    seconds: duration,
    isShort: url?.includes('/shorts/') || undefined,
    refusal: isPaid ? problem('video.paid') : placeholderRefusal(title, duration),
  };
}

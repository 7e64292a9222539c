import { TunekeepError } from '../../../shared/errors';
import type { ListTarget } from '../../../shared/links';
import type { ListItem } from '../../../shared/tracks';
import { Blocked } from '../../system/blocked';
import { cookiesFor, type YouTubeContext } from '../context';
import { readAlbum } from './album';
import type { ListPage } from './browse';
import { readChannel } from './channel';
import { readMix } from './mix';
import { readPlaylist } from './playlist';

export type { ListPage };

const MAX_LIST_ITEMS = 20_000;

/** Yields a list page by page. A later page that fails throws `list.incomplete`, after what was found. */
export async function* readList(target: ListTarget, context: YouTubeContext): AsyncGenerator<ListPage> {
  let count = 0;
  try {
    for await (const page of pagesOf(target, context)) {
      if ((page.statedCount ?? 0) > MAX_LIST_ITEMS) throw new TunekeepError('list.too-long');
      const items = await withAccess(page.items.slice(0, MAX_LIST_ITEMS - count), context);
      count += items.length;
      yield { ...page, items };
      if (items.length < page.items.length) throw new TunekeepError('list.too-long', 'The rest was not read');
    }
  } catch (error) {
    if (!(error instanceof TunekeepError)) throw error;
    // Unlike a video, a list has no other client to turn to.
    if (error.code === 'youtube.rate-limited') throw new Blocked(error.code);
    if (count === 0 || error.code === 'list.too-long' || error.code === 'list.incomplete') throw error;
    throw error instanceof Blocked ? error : new TunekeepError('list.incomplete', `It stopped after ${count} tracks`);
  }
}

async function* pagesOf(target: ListTarget, context: YouTubeContext): AsyncGenerator<ListPage> {
  if (target.kind === 'channel') yield* readChannel(target.path, target.tab, context);
  else if (target.kind === 'mix') yield* readMix(target.id, target.videoId, context);
  else if (target.kind === 'album') yield await readAlbum(target.id, context);
  else yield* readPlaylist(target.id, context);
}

/** A member who has opted in to the account can have what is for members. */
async function withAccess(items: ListItem[], context: YouTubeContext): Promise<ListItem[]> {
  const isPaid = ({ refusal }: ListItem): boolean => refusal?.code === 'video.paid';
  if (!items.some(isPaid) || !(await cookiesFor(context))) return items;
  return items.map((item) => (isPaid(item) ? { ...item, refusal: undefined } : item));
}

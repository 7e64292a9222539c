import { TunekeepError } from '../../../shared/errors';
import type { ListTarget } from '../../../shared/links';
import { Blocked } from '../../system/blocked';
import type { YouTubeContext } from '../context';
import { readAlbum } from './album';
import { type ListPage, readPlaylist } from './browse';
import { readChannel } from './channel';
import { readMix } from './mix';

export type { ListPage };

const MAX_LIST_ITEMS = 20_000;

/** Yields a list page by page. A later page that fails throws `list.incomplete`, after what was found. */
export async function* readList(target: ListTarget, context: YouTubeContext): AsyncGenerator<ListPage> {
  let count = 0;
  try {
    for await (const page of pagesOf(target, context)) {
      if ((page.statedCount ?? 0) > MAX_LIST_ITEMS) throw new TunekeepError('list.too-long');
      const items = page.items.slice(0, MAX_LIST_ITEMS - count);
      count += items.length;
      yield { ...page, items };
      if (items.length < page.items.length) throw new TunekeepError('list.too-long', 'The rest was not read');
    }
  } catch (error) {
    if (count === 0 || !(error instanceof TunekeepError) || error.code === 'list.too-long') throw error;
    throw error instanceof Blocked ? error : new TunekeepError('list.incomplete', `It stopped after ${count} tracks`);
  }
}

async function* pagesOf(target: ListTarget, context: YouTubeContext): AsyncGenerator<ListPage> {
  if (target.kind === 'channel') yield* readChannel(target.path, target.tab, context);
  else if (target.kind === 'mix') yield* readMix(target.id, target.videoId, context);
  else if (target.kind === 'album') yield await readAlbum(target.id, context);
  else yield* readPlaylist(target.id, context);
}

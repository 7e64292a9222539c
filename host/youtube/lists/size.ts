import { hasCode } from '../../../shared/errors';
import { findTarget, type ListTarget } from '../../../shared/links';
import type { ListSize } from '../../../shared/protocol/views';
import type { YouTubeContext } from '../context';
import { pagesOf } from '.';
import type { ListPage } from './browse';
import { uploadsIdOf } from './channel';

/** A list's name and length, from its first page. */
export async function sizeOfList(target: ListTarget, context: YouTubeContext): Promise<ListSize> {
  if (target.kind === 'mix') return { count: context.settings.mixLimit };
  const { title, statedCount, directLink = '' } = await firstPageOf(target, context);
  const channel = findTarget(directLink);
  const id = channel?.kind === 'channel' && uploadsIdOf(channel.path.replace('channel/', ''), channel.tab);
  if (statedCount || !id) return { title, count: statedCount };
  // A channel states no count. The list of its uploads does.
  const uploads = await firstPageOf({ kind: 'playlist', id }, context).catch((error) =>
    hasCode(error, 'list.unavailable') ? undefined : Promise.reject(error),
  );
  return { title, count: uploads?.statedCount };
}

async function firstPageOf(target: ListTarget, context: YouTubeContext): Promise<ListPage> {
  for await (const page of pagesOf(target, context)) return page;
  return { items: [] };
}

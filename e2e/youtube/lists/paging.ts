import { z } from 'zod';
import { Breach } from '../net/exchange';

const position = z.object({ browseId: z.string(), params: z.string().optional(), page: z.number() });

/** A place in a list. Pages count from 1; page 0 is what the token beside a playlist leads to. */
export type Position = z.infer<typeof position>;

export const tokenFor = (at: Position): string =>
  encodeURIComponent(Buffer.from(JSON.stringify(at)).toString('base64'));

export function positionOf(token: string): Position {
  try {
    return position.parse(JSON.parse(Buffer.from(decodeURIComponent(token), 'base64').toString()));
  } catch {
    throw new Breach(400, 'unknown continuation');
  }
}

export function continuationItem(at: Position, layout: 'classic' | 'lockup' = 'classic'): object {
  const trigger = 'CONTINUATION_TRIGGER_ON_ITEM_SHOWN';
  const command = {
    commandMetadata: { webCommandMetadata: { sendPost: true, apiUrl: '/youtubei/v1/browse' } },
    continuationCommand: { token: tokenFor(at), request: 'CONTINUATION_REQUEST_TYPE_BROWSE' },
  };
  return layout === 'lockup'
    ? { continuationItemViewModel: { trigger, continuationCommand: { innertubeCommand: command } } }
    : { continuationItemRenderer: { trigger, continuationEndpoint: command } };
}

interface Paging<Item> {
  size: number;
  render: (item: Item, index: number) => object;
  layout?: 'classic' | 'lockup';
  emptyLastPage?: boolean;
}

/** One page of items, followed by the token for the next if there is one. */
export function pageOf<Item>(
  all: Item[],
  at: Position,
  { size, render, layout, emptyLastPage }: Paging<Item>,
): object[] {
  if (at.page < 1) return [];
  const from = (at.page - 1) * size;
  const items = all.slice(from, from + size).map((item, offset) => render(item, from + offset));
  const more = from + size < all.length || (emptyLastPage && items.length > 0);
  return more ? [...items, continuationItem({ ...at, page: at.page + 1 }, layout)] : items;
}

export const laterPage = (continuationItems: object[], targetId: string): object =>
  continuationItems.length > 0
    ? { onResponseReceivedActions: [{ appendContinuationItemsAction: { continuationItems, targetId } }] }
    : {};

import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import type { Outcome } from '../../shared/protocol/messages';
import { MAX_ROWS } from '../../shared/protocol/requests';

/** A list shows at most this many rows at once. As many again are loaded above and below. */
export const VISIBLE_ROWS = 20;
const PAGE_ROWS = 3 * VISIBLE_ROWS;

interface Page<Item> {
  total: number;
  rows: Item[];
}

export interface Rows<Item, Loaded = Page<Item>> {
  /** `subject` is what is listed. A new one starts at the top again. */
  page?: Loaded & { offset: number; subject: string };
  problem?: Problem;
  scrollTo(row: number): void;
  refresh(): void;
}

export interface HostRows<Item, Loaded = Page<Item>> extends Rows<Item, Loaded> {
  /** Also the rows that are not in view. `to` is not included. */
  between(from: number, to: number): Promise<Item[]>;
}

/** The window of rows moves in steps, so that scrolling asks the host only now and then. */
function offsetFor(row: number): number {
  return Math.max(0, (Math.floor(row / VISIBLE_ROWS) - 1) * VISIBLE_ROWS);
}

/** The rows around the visible ones, however long the list. */
export function useRows<Loaded extends Page<unknown>>(
  subject: string,
  load: (range: { offset: number; limit: number }) => Promise<Outcome<Loaded>>,
): HostRows<Loaded['rows'][number], Loaded> {
  const [state, setState] = useState<Pick<Rows<unknown, Loaded>, 'page' | 'problem'>>({});
  const loader = useRef({ load, subject, offset: 0, isLoading: false, isStale: false }).current;
  Object.assign(loader, { load, subject });

  // One request is under way at a time.
  const refresh = async (): Promise<void> => {
    loader.isStale = true;
    if (loader.isLoading) return;
    loader.isLoading = true;
    while (loader.isStale) {
      loader.isStale = false;
      const { offset, subject } = loader;
      const { result, error } = await loader.load({ offset, limit: PAGE_ROWS });
      setState({ page: result && { ...result, offset, subject }, problem: error });
    }
    loader.isLoading = false;
  };
  // Not after the next paint, which would keep a search waiting.
  useLayoutEffect(() => {
    loader.offset = 0;
    void refresh();
  }, [subject]);

  const scrollTo = (row: number): void => {
    if (offsetFor(row) === loader.offset) return;
    loader.offset = offsetFor(row);
    void refresh();
  };
  const between = async (from: number, to: number): Promise<Loaded['rows']> => {
    const items: Loaded['rows'] = [];
    for (let offset = from; offset < to; offset += MAX_ROWS) {
      const { result, error } = await load({ offset, limit: Math.min(MAX_ROWS, to - offset) });
      if (error) {
        setState({ problem: error });
        return [];
      }
      items.push(...result.rows);
    }
    return items;
  };
  return { ...state, scrollTo, refresh, between };
}

/** The same window on rows that the page already holds. */
export function useHeldRows<Item>(subject: string, items: Item[]): Rows<Item> {
  const [scrolled, setScrolled] = useState({ subject, offset: 0 });
  if (scrolled.subject !== subject) setScrolled({ subject, offset: 0 });
  const offset = scrolled.subject === subject ? scrolled.offset : 0;
  return {
    page: { subject, offset, total: items.length, rows: items.slice(offset, offset + PAGE_ROWS) },
    scrollTo: (row) => offsetFor(row) === offset || setScrolled({ subject, offset: offsetFor(row) }),
    refresh: () => undefined,
  };
}

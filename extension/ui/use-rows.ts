import { useEffect, useRef, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import type { ListName, Row, Summary } from '../../shared/protocol/views';
import { ask, onEvent } from '../bridge/client';

const PAGE_ROWS = 60;
/** The window of rows moves in steps, so that scrolling asks the host only now and then. */
const STEP_ROWS = 20;

export interface Rows {
  page?: { offset: number; total: number; rows: Row[]; summary: Summary };
  problem?: Problem;
  scrollTo(row: number): void;
  refresh(): void;
}

/** The rows around the visible ones, however long the list. One request is under way at a time. */
export function useRows(list: ListName): Rows {
  const [state, setState] = useState<Pick<Rows, 'page' | 'problem'>>({});
  const loader = useRef({ offset: 0, isLoading: false, isStale: false }).current;

  const refresh = async (): Promise<void> => {
    loader.isStale = true;
    if (loader.isLoading) return;
    loader.isLoading = true;
    while (loader.isStale) {
      loader.isStale = false;
      const { offset } = loader;
      const { result, error } = await ask('rows', { list, offset, limit: PAGE_ROWS });
      setState({ page: result && { ...result, offset }, problem: error });
    }
    loader.isLoading = false;
  };
  useEffect(() => {
    void refresh();
    // Only the queue changes with each step of progress.
    return onEvent(({ name }) => (list === 'queue' || name !== 'changed') && refresh());
  }, [list]);

  const scrollTo = (row: number): void => {
    const offset = Math.max(0, (Math.floor(row / STEP_ROWS) - 1) * STEP_ROWS);
    if (offset === loader.offset) return;
    loader.offset = offset;
    void refresh();
  };
  return { ...state, scrollTo, refresh };
}

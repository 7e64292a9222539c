import { useEffect } from 'preact/hooks';
import type { Result } from '../../shared/protocol/requests';
import type { ListName, Row } from '../../shared/protocol/views';
import { ask, onEvent } from '../bridge/client';
import { type Rows, useRows } from './use-rows';

/** The queue, the history or the followed lists, kept up to date. */
export function useQueueRows(list: ListName): Rows<Row, Result<'rows'>> {
  const rows = useRows(list, (range) => ask('rows', { list, ...range, foldsCancelled: true }));
  // Only the queue changes with each step of progress.
  useEffect(() => onEvent(({ name }) => (list === 'queue' || name !== 'changed') && rows.refresh()), [list]);
  return rows;
}

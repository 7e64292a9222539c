import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import { ProblemLine } from './page';
import { type RowAction, RowContent, type RowLook } from './row';
import './rows.css';
import { t } from './text';
import { useRowFocus } from './use-row-focus';
import { type Rows, VISIBLE_ROWS } from './use-rows';

/** By the lines of detail that a row has room for. */
const ROW_HEIGHTS = { 1: 56, 3: 72, 4: 92 };
const px = (length: number): string => `${length}px`;

interface Props<Item> {
  rows: Rows<Item>;
  lookOf(item: Item, position: number): RowLook;
  label: string;
  emptyText: string;
  /** Below that text: the one thing to do next. */
  emptyAction?: ComponentChildren;
  lines: keyof typeof ROW_HEIGHTS;
  /** Without it, the list is as tall as its rows, within the room that its parent has. */
  height?: number;
}

/** The one list. Only the rows near the visible ones exist. */
export function RowList<Item>({
  rows,
  lookOf,
  label,
  emptyText,
  emptyAction,
  lines,
  height,
}: Props<Item>): JSX.Element {
  const [refusal, setRefusal] = useState<Problem>();
  const focus = useRowFocus();
  const { page, problem } = rows;
  const rowHeight = ROW_HEIGHTS[lines];
  useLayoutEffect(() => {
    focus.ref.current?.scrollTo(0, 0);
    setRefusal(undefined);
  }, [page?.subject]);
  // A search's first rows are painted before those below them are made.
  const [paintedSubject, setPaintedSubject] = useState<string>();
  useEffect(() => setPaintedSubject(page?.subject), [page?.subject]);
  const rowLimit = page?.subject === paintedSubject ? undefined : VISIBLE_ROWS;
  const act = async ({ run }: Pick<RowAction, 'run'>): Promise<void> => {
    const asked = run();
    if (!asked) return;
    setRefusal(await asked);
    rows.refresh();
  };

  return (
    <>
      {refusal && (
        <p class="banner" role="alert">
          {refusal.message}
        </p>
      )}
      <section
        {...focus}
        // The keyboard must be able to scroll it.
        tabIndex={page?.total ? 0 : -1}
        class={`rows lines-${lines}`}
        aria-label={label}
        style={{ height: height && px(height), maxHeight: px(VISIBLE_ROWS * rowHeight) }}
        onScroll={(event) => rows.scrollTo(event.currentTarget.scrollTop / rowHeight)}
      >
        {page?.total ? (
          <ul style={{ height: px(page.total * rowHeight) }}>
            {page.rows.slice(0, rowLimit).map((item, index) => {
              const position = page.offset + index;
              const look = lookOf(item, position);
              return (
                <li
                  key={look.key}
                  class={['row', look.isHeading && 'heading', look.isAbsent && 'absent'].filter(Boolean).join(' ')}
                  aria-current={look.play?.isCurrent || undefined}
                  style={{ top: px(position * rowHeight), height: px(rowHeight) }}
                  aria-setsize={page.total}
                  aria-posinset={position + 1}
                >
                  <RowContent look={look} onAction={act} />
                </li>
              );
            })}
          </ul>
        ) : (
          <div class="placeholder">
            <ProblemLine problem={problem} />
            {problem ? (
              <button type="button" class="button" onClick={rows.refresh}>
                {t('retry')}
              </button>
            ) : (
              <p class="muted" role="status">
                {page ? emptyText : t('loading')}
              </p>
            )}
            {page && emptyAction}
          </div>
        )}
      </section>
    </>
  );
}

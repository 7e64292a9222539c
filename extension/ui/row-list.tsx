import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import { thumbnailOf } from '../../shared/links';
import type { Row } from '../../shared/protocol/views';
import { ask } from '../bridge/client';
import { Icon, IconButton } from './icon';
import { ProblemLine } from './page';
import { lookOf, type RowAction } from './row-look';
import { t } from './text';
import type { Rows } from './use-rows';

const ROW_HEIGHT = 72;
const px = (length: number): string => `${length}px`;

interface Props {
  rows: Rows;
  label: string;
  emptyText: string;
  /** The list is this tall, or with `shrinks` at most this tall. */
  height: number;
  shrinks?: boolean;
  onEdit?(row: Row): void;
}

/** The one list, for queue, history and followed lists. Only the rows near the visible ones exist. */
export function RowList({ rows, label, emptyText, height, shrinks, onEdit }: Props): JSX.Element {
  const [refusal, setRefusal] = useState<Problem>();
  const { page, problem } = rows;
  if (!page?.total) {
    return (
      <div class="placeholder" style={{ height: shrinks ? undefined : px(height) }}>
        {problem ? (
          <ProblemLine problem={problem} />
        ) : (
          <p class="muted" role="status">
            {page ? emptyText : t('loading')}
          </p>
        )}
        {problem && (
          <button type="button" class="button" onClick={rows.refresh}>
            {t('retry')}
          </button>
        )}
      </div>
    );
  }
  const act = async (row: Row, { request, params }: RowAction): Promise<void> => {
    if (request === 'edit') return onEdit?.(row);
    setRefusal((await ask(request, params as never)).error);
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
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        class="rows"
        aria-label={label}
        style={shrinks ? { maxHeight: px(height) } : { height: px(height) }}
        onScroll={(event) => rows.scrollTo(event.currentTarget.scrollTop / ROW_HEIGHT)}
      >
        <ul style={{ height: px(page.total * ROW_HEIGHT) }}>
          {page.rows.map((row, index) => {
            const { key, videoId, detail, isProblem, fraction, actions } = lookOf(row);
            const position = page.offset + index;
            return (
              <li
                key={key}
                class={`row ${row.row}`}
                style={{ top: px(position * ROW_HEIGHT), height: px(ROW_HEIGHT) }}
                aria-setsize={page.total}
                aria-posinset={position + 1}
              >
                {videoId ? (
                  <img class="picture" src={thumbnailOf(videoId)} alt="" loading="lazy" />
                ) : (
                  <span class="picture">
                    <Icon name={isProblem ? 'alert' : 'list'} />
                  </span>
                )}
                <div class="words">
                  <p class="name" dir="auto" title={row.title}>
                    {row.title}
                  </p>
                  <p class={`detail ${isProblem ? 'problem' : 'muted'}`} title={detail}>
                    {detail}
                  </p>
                  {fraction !== undefined && <div class="meter" style={{ '--done': fraction }} />}
                </div>
                <div class="actions">
                  {actions.map((action) => (
                    <IconButton
                      key={action.label}
                      icon={action.icon}
                      label={t(action.label)}
                      onClick={() => act(row, action)}
                    />
                  ))}
                </div>
              </li>
            );
          })}
        </ul>
      </section>
    </>
  );
}

import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { RowLook } from '../ui/row';
import { RowList } from '../ui/row-list';
import { t } from '../ui/text';
import { useHeldRows } from '../ui/use-rows';
import { isolated } from '../ui/wording';
import type { Search } from './use-search';

interface Props {
  search: Search;
  /** Undefined while there is nothing to show yet. */
  looks: RowLook[] | undefined;
  height: number;
}

/** A search's results. The first takes the focus when they come, so that Enter chooses it. */
export function ResultList({ search: { text = '', outcome, start }, looks, height }: Props): JSX.Element {
  const held = useHeldRows(text, looks ?? []);
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const { activeElement } = document;
    const isTypingOn = activeElement instanceof HTMLInputElement && text && activeElement.value.trim() !== text;
    if (!isTypingOn) frame.current?.querySelector<HTMLElement>('button.body')?.focus();
  }, [outcome]);
  return (
    <div ref={frame}>
      <RowList
        rows={looks ? held : { ...held, page: undefined, problem: outcome?.error, refresh: () => start(text) }}
        lookOf={(look) => look}
        lines={1}
        label={t('results')}
        emptyText={t('noResults', isolated(text))}
        height={height}
      />
    </div>
  );
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { TrackCorrection } from '../../../shared/protocol/library';
import { t } from '../../ui/text';
import type { Selection } from '../../ui/use-selection';
import { NamesForm } from './names-form';
import type { Corrections } from './use-corrections';

interface Props {
  selection: Selection;
  corrections: Corrections;
  /** Shown while nothing is selected. */
  hint: string;
  onCorrect(correction: TrackCorrection): void;
}

/** The head of the library's list: selects all, and corrects what is selected. */
export function SelectionBar({ selection, corrections, hint, onCorrect }: Props): JSX.Element {
  const [isEditing, setEditing] = useState(false);
  const { size } = selection.ids;
  const { progress } = corrections;
  const correct = (correction: TrackCorrection): void => {
    setEditing(false);
    onCorrect(correction);
  };
  const link = (label: string, onClick: () => void): JSX.Element => (
    <button type="button" class="link" onClick={onClick}>
      {label}
    </button>
  );

  if (progress) {
    return (
      <div class="list-head">
        <p class="gap">{t('correcting', progress.done, progress.of)}</p>
        {link(t('stop'), corrections.stop)}
      </div>
    );
  }
  return (
    <div class="list-head">
      <label class="check">
        <input
          type="checkbox"
          checked={size > 0}
          indeterminate={size > 0 && !selection.isAll}
          onChange={() => selection.setAll(size === 0)}
        />
        {size ? t('selected', size) : t('selectAll')}
      </label>
      {size > 0 && isEditing ? (
        <NamesForm onSubmit={correct} onClose={() => setEditing(false)} />
      ) : (
        <>
          <span class="gap" />
          {size > 0 && link(t('setTags'), () => setEditing(true))}
          {size > 0 && link(t('swapNames'), () => correct({ swap: true }))}
          {size > 0 && link(t('namesRight'), () => correct({}))}
          <p class="hint" role="status">
            {size === 0 && hint}
          </p>
        </>
      )}
    </div>
  );
}

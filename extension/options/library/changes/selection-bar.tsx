import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { CORRECTABLE_FIELDS } from '../../../../shared/fields';
import type { TrackCorrection } from '../../../../shared/protocol/library';
import { REMOVED_DAYS } from '../../../../shared/removal';
import { Question } from '../../../ui/question';
import { t } from '../../../ui/text';
import type { Selection } from '../../../ui/use-selection';
import { isolated, tracksText } from '../../../ui/wording';
import { forgetDraft } from '../../use-draft';
import type { CopySubject } from '../copy-dialog';
import { DRAFT_OF_SEVERAL, EditDialog } from './edit-dialog';
import type { Changes } from './use-changes';

interface Props {
  selection: Selection;
  changes: Changes;
  /** Shown while nothing is selected. */
  hint: string;
  onCopy(subject: CopySubject): void;
}

/** A change that waits for the user's yes. */
interface Asked {
  title: string;
  lines: string[];
  label: string;
  run(): void;
}

function linesOf(correction: TrackCorrection): string[] {
  if (correction.swap) return [t('askSwapHint'), t('filesFollow')];
  const lines = CORRECTABLE_FIELDS.filter((field) => field in correction).map((field) => {
    const value = correction[field];
    if (field === 'cover') return t(value ? 'coverReplaced' : 'coverRemoved');
    return t('fieldBecomes', t(`field_${field}`), isolated(String(value)));
  });
  return lines.length ? [...lines, t('filesFollow')] : [t('askRightHint')];
}

/** The head of a list of tracks: selects all, and changes or copies what is selected. Several are first counted. */
export function SelectionBar({ selection, changes, hint, onCopy }: Props): JSX.Element {
  const [isEditing, setEditing] = useState(false);
  const [asked, setAsked] = useState<Asked>();
  const paths = [...selection.ids];
  const counted = tracksText(paths.length);
  const askIfSeveral = (change: Asked): void => (paths.length > 1 ? setAsked(change) : change.run());

  const correct = (correction: TrackCorrection): void =>
    askIfSeveral({
      title: t('askChange', counted),
      lines: linesOf(correction),
      label: t('changeTracks', counted),
      run: async () => {
        const failure = await changes.correctMany(paths, correction);
        if (!failure && CORRECTABLE_FIELDS.some((field) => field in correction)) forgetDraft(DRAFT_OF_SEVERAL);
      },
    });
  const remove = (): void =>
    askIfSeveral({
      title: t('askRemove', counted),
      lines: [t('askRemoveHint', REMOVED_DAYS)],
      label: t('removeTracks', counted),
      run: () => void changes.remove(paths),
    });
  const link = (label: string, onClick: () => void): JSX.Element => (
    <button type="button" class="link" onClick={onClick}>
      {label}
    </button>
  );

  return (
    <div class="list-head">
      <label class="check gap">
        <input
          type="checkbox"
          checked={paths.length > 0}
          indeterminate={paths.length > 0 && !selection.isAll}
          onChange={() => selection.setAll(paths.length === 0)}
        />
        {paths.length ? t('selected', paths.length) : t('selectAll')}
      </label>
      {paths.length > 0 && !changes.progress && (
        <>
          {link(t('setTags'), () => setEditing(true))}
          {link(t('swapNames'), () => correct({ swap: true }))}
          {link(t('namesRight'), () => correct({}))}
          {link(t('openCopy'), () => onCopy({ title: counted, paths }))}
          {link(t('remove'), remove)}
        </>
      )}
      <p class="hint" role="status">
        {paths.length === 0 && hint}
      </p>
      {isEditing && (
        <EditDialog
          count={paths.length}
          onSubmit={async (correction) => void correct(correction)}
          onClose={() => setEditing(false)}
        />
      )}
      {asked && (
        <Question title={asked.title} answers={[asked]} onClose={() => setAsked(undefined)}>
          {asked.lines.map((line) => (
            <p key={line}>{line}</p>
          ))}
        </Question>
      )}
    </div>
  );
}

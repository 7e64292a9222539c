import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../../../shared/errors';
import type { RemovedTrack } from '../../../../shared/protocol/library';
import { REMOVED_DAYS } from '../../../../shared/removal';
import { ask } from '../../../bridge/client';
import { ProblemLine } from '../../../ui/page';
import { Question } from '../../../ui/question';
import type { RowLook } from '../../../ui/row';
import { RowList } from '../../../ui/row-list';
import { t } from '../../../ui/text';
import { useRows } from '../../../ui/use-rows';
import { tracksText } from '../../../ui/wording';
import type { Changes } from '../changes/use-changes';

interface Props {
  text: string;
  edition: number;
  changes: Changes;
  onDeleted(): void;
}

/** The tracks that can still be brought back. */
export function RemovedList({ text, edition, changes, onDeleted }: Props): JSX.Element {
  const rows = useRows(text, (range) => ask('search-removed', { text, ...range }));
  const [isAsking, setAsking] = useState(false);
  const [refusal, setRefusal] = useState<Problem>();
  useEffect(() => void rows.refresh(), [edition]);
  const total = rows.page?.total ?? 0;
  const isWhole = total > 0 && !text.trim();

  const lookOf = (track: RemovedTrack): RowLook => ({
    key: `${track.changeId} ${track.stepId}`,
    name: track.title,
    icon: 'note',
    details: [
      track.artist,
      t('keptUntil', new Date(track.keptUntil).toLocaleDateString([], { month: 'long', day: 'numeric' })),
    ],
    actions: [{ icon: 'undo', label: 'bringBack', run: () => void changes.bringBack([track]) }],
  });
  const deleteAll = async (): Promise<void> => {
    setRefusal((await ask('delete-removed', {})).error);
    changes.dismiss();
    onDeleted();
  };
  return (
    <div class="card list-card">
      <div class="list-head">
        <p class="hint gap">{t('removedHint', REMOVED_DAYS)}</p>
        {isWhole && total > 1 && (
          <button type="button" class="link" onClick={async () => changes.bringBack(await rows.between(0, total))}>
            {t('bringAllBack', total)}
          </button>
        )}
        {isWhole && (
          <button type="button" class="link" onClick={() => setAsking(true)}>
            {t('deleteNow')}
          </button>
        )}
        <ProblemLine problem={refusal} />
      </div>
      <RowList
        rows={rows}
        lookOf={lookOf}
        lines={1}
        label={t('removed')}
        emptyText={t(text.trim() ? 'noMatch' : 'removedEmpty')}
      />
      {isAsking && (
        <Question
          title={t('askDelete', tracksText(total))}
          answers={[{ label: t('deleteForGood'), run: deleteAll }]}
          onClose={() => setAsking(false)}
        >
          <p>{t('askDeleteHint')}</p>
        </Question>
      )}
    </div>
  );
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../../shared/errors';
import { ask } from '../../bridge/client';
import { ProblemLine } from '../../ui/page';
import { t } from '../../ui/text';

/** Stands in for the Library while the music folder does not hold it. */
export function DriveAway({ onChange }: { onChange(): void }): JSX.Element {
  const [refusal, setRefusal] = useState<Problem>();
  const startAfresh = async (): Promise<void> => {
    setRefusal((await ask('start-afresh', {})).error);
    onChange();
  };
  return (
    <>
      <div class="lead drive-away" role="alert">
        <h2>{t('driveAway')}</h2>
        <p class="muted">{t('driveAwayHint')}</p>
        <p class="muted">{t('startAfreshHint')}</p>
      </div>
      <div class="line wraps">
        <button type="button" class="button primary" onClick={onChange}>
          {t('checkAgain')}
        </button>
        <button type="button" class="button" onClick={startAfresh}>
          {t('startAfresh')}
        </button>
      </div>
      <ProblemLine problem={refusal} />
    </>
  );
}

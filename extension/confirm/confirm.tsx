import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import type { RunView } from '../../shared/protocol/views';
import { ask, onEvent } from '../bridge/client';
import { Brand, ProblemLine } from '../ui/page';
import { t } from '../ui/text';
import { roughly } from '../ui/wording';
import './confirm.css';

/** Asks before a long list. The count may still grow while a channel's pages load. */
export function Confirm({ runId }: { runId: string }): JSX.Element {
  const [run, setRun] = useState<RunView>();
  const [problem, setProblem] = useState<Problem>();
  useEffect(() => {
    const refresh = async (): Promise<void> => {
      const { result, error } = await ask('run', { runId });
      // Answered, here or in the popup.
      if (result && result.run?.state !== 'confirm') window.close();
      setRun(result?.run);
      setProblem(error);
    };
    void refresh();
    return onEvent(refresh);
  }, [runId]);
  const answer = (name: 'confirm' | 'cancel'): Promise<void> =>
    ask(name, { runId }).then(({ error }) => setProblem(error));

  return (
    <main class="confirm">
      <Brand />
      {run && (
        <>
          <h2>{t('confirmQuestion', run.total)}</h2>
          <p class="title" dir="auto">
            {run.title}
          </p>
          <p class="muted">{t('confirmTime', roughly(run.estimateSeconds))}</p>
          <div class="line">
            <button type="button" class="button" onClick={() => answer('cancel')}>
              {t('cancel')}
            </button>
            <button type="button" class="button primary" onClick={() => answer('confirm')}>
              {t('saveAll')}
            </button>
          </div>
        </>
      )}
      <ProblemLine problem={problem} />
    </main>
  );
}

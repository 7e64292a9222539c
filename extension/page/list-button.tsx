import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import type { RunView } from '../../shared/protocol/views';
import { ask, onEvent } from '../bridge/client';
import { Icon } from '../ui/icon';
import { t } from '../ui/text';
import { tally } from '../ui/wording';
import { Notice } from './notice';
import { realClick } from './real-click';

/** "Save all", and the way to choose tracks instead, on a playlist's page. */
export function ListButton(): JSX.Element {
  const [runId, setRunId] = useState<string>();
  const [run, setRun] = useState<RunView>();
  const [problem, setProblem] = useState<Problem>();
  const isOpen = Boolean(runId) && run?.state !== 'done';
  // The window that asks may have been closed, and another click brings it back.
  const isBusy = isOpen && run?.state !== 'confirm';

  useEffect(() => {
    if (!runId || !isOpen) return;
    const refresh = async (): Promise<void> => setRun((await ask('run', { runId })).result?.run);
    void refresh();
    return onEvent((event) => {
      if (event.name !== 'lost') return void refresh();
      setRunId(undefined);
      setProblem(event.problem);
    });
  }, [runId, isOpen]);

  const save = async (choose?: true): Promise<void> => {
    if (isBusy) return;
    setProblem(undefined);
    const { result, error } = await ask('save', { link: location.href, choose });
    if (result?.runId !== runId) setRun(undefined);
    setRunId(result?.runId);
    setProblem(error);
  };
  const settled = run ? run.saved + run.skipped + run.failed + run.cancelled : 0;
  const failure = problem ?? (run?.state === 'done' ? run.problem : undefined);
  const state = isBusy ? 'busy' : failure ? 'failed' : run?.state === 'done' && !run.cancelled ? 'saved' : 'idle';
  const busyLabel = run?.total ? t('countOf', settled, run.total) : t('waiting');
  const faces = {
    idle: ['download', t('saveAll')],
    busy: ['spinner', busyLabel],
    saved: ['check', t('saved')],
    failed: ['retry', t('retry')],
  } as const;
  const [icon, label] = faces[state];

  return (
    <>
      <div class="pill" data-state={state} style={{ '--done': run?.total ? settled / run.total : 0 }}>
        <button
          type="button"
          class="main"
          title={run && run.state !== 'confirm' ? tally(run) : t('saveAllHint')}
          aria-disabled={isBusy}
          onClick={realClick(() => save())}
        >
          <Icon name={icon} />
          <span class="label">{label}</span>
        </button>
        {!isBusy && (
          <button
            type="button"
            class="side"
            title={t('menuChoose')}
            aria-label={t('menuChoose')}
            onClick={realClick(() => save(true))}
          >
            <Icon name="choose" />
          </button>
        )}
      </div>
      {failure && (
        <Notice problem={failure} onMended={() => save()} more={run && run.total > 1 ? `(${tally(run)})` : undefined} />
      )}
    </>
  );
}

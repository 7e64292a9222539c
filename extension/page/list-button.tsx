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

/** "Save all", on a playlist's page. */
export function ListButton(): JSX.Element {
  const [runId, setRunId] = useState<string>();
  const [run, setRun] = useState<RunView>();
  const [problem, setProblem] = useState<Problem>();
  const isBusy = Boolean(runId) && run?.state !== 'done';

  useEffect(() => {
    if (!runId || !isBusy) return;
    const refresh = async (): Promise<void> => setRun((await ask('run', { runId })).result?.run);
    void refresh();
    return onEvent((event) => {
      if (event.name !== 'lost') return void refresh();
      setRunId(undefined);
      setProblem(event.problem);
    });
  }, [runId, isBusy]);

  const save = async (): Promise<void> => {
    if (isBusy) return;
    setProblem(undefined);
    const { result, error } = await ask('save', { link: location.href });
    setRun(undefined);
    setRunId(result?.runId);
    setProblem(error);
  };
  const settled = run ? run.saved + run.skipped + run.failed + run.cancelled : 0;
  const failure = problem ?? (run?.state === 'done' ? run.problem : undefined);
  const state = isBusy ? 'busy' : failure ? 'failed' : run && !run.cancelled ? 'saved' : 'idle';
  const busyLabel = run?.total && run.state !== 'confirm' ? t('countOf', settled, run.total) : t('waiting');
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
          title={run ? tally(run) : t('saveAllHint')}
          aria-disabled={isBusy}
          onClick={realClick(save)}
        >
          <Icon name={icon} />
          <span class="label">{label}</span>
        </button>
      </div>
      {failure && <Notice problem={failure} more={run && run.total > 1 ? `(${tally(run)})` : undefined} />}
    </>
  );
}

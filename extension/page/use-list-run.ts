import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import type { Params } from '../../shared/protocol/requests';
import type { RunView } from '../../shared/protocol/views';
import { ask, onEvent } from '../bridge/client';

export interface ListRun {
  run?: RunView;
  /** Asked for, or being saved. A run that waits for the user's choice is not. */
  isBusy: boolean;
  /** A failure to even ask. */
  problem?: Problem;
  save(asking: Omit<Params<'save'>, 'link'>): Promise<void>;
  /** Tries again what has failed, and nothing that the user left out. */
  retry(): Promise<void>;
}

/** The save of one list: the one that is under way when its page opens, or the one that a click starts. */
export function useListRun(link: string): ListRun {
  const [runId, setRunId] = useState<string>();
  const [run, setRun] = useState<RunView>();
  const [problem, setProblem] = useState<Problem>();
  const isOpen = Boolean(runId) && run?.state !== 'done';

  useEffect(() => {
    void ask('list-run', { link }).then(({ result }) => setRunId((clicked) => clicked ?? result?.run?.runId));
  }, []);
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

  const save: ListRun['save'] = async (asking) => {
    setProblem(undefined);
    const { result, error } = await ask('save', { link, ...asking });
    if (result?.runId !== runId) setRun(undefined);
    setRunId(result?.runId);
    setProblem(error);
  };
  const retry = async (): Promise<void> => {
    const { error } = await ask('retry', { runId: runId ?? '' });
    setProblem(error);
    if (!error) setRun(undefined);
  };
  return { run, problem, save, retry, isBusy: isOpen && run?.state !== 'confirm' };
}

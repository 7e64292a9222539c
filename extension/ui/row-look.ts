import type { RequestName } from '../../shared/protocol/requests';
import type { FollowView, JobView, Row, RunView } from '../../shared/protocol/views';
import type { IconName } from './icon';
import { type TextKey, t } from './text';
import { progressText, roughly, tally } from './wording';

export interface RowAction {
  icon: IconName;
  label: TextKey;
  /** `edit` is for the page to handle. */
  request: RequestName | 'edit';
  params: object;
}

/** How a row of any list is shown. */
export interface RowLook {
  key: string;
  videoId?: string | null;
  detail: string;
  isProblem?: boolean;
  fraction?: number;
  actions: RowAction[];
}

export function lookOf(row: Row): RowLook {
  if (row.row === 'job') return jobLook(row);
  return row.row === 'run' ? runLook(row) : followLook(row);
}

function jobLook({ runId, key, videoId, state, progress, problem, path, source, warnings }: JobView): RowLook {
  const job = { runId, key };
  const look = { key: `${runId} ${key}`, videoId };
  if (state === 'waiting' || state === 'working') {
    const detail = progress ? progressText(progress) : t('waiting');
    return {
      ...look,
      detail,
      fraction: progress?.fraction,
      actions: [{ icon: 'close', label: 'cancel', request: 'cancel', params: job }],
    };
  }
  if (state === 'failed' || state === 'cancelled') {
    const isHopeless = problem?.code === 'link.invalid' || problem?.code === 'selection.invalid';
    const actions: RowAction[] = isHopeless ? [] : [{ icon: 'retry', label: 'retry', request: 'retry', params: job }];
    return { ...look, detail: problem?.message ?? t('cancelled'), isProblem: state === 'failed', actions };
  }
  const outcome = problem
    ? `${t('skipped')} · ${problem.message}`
    : t(state === 'skipped' ? 'alreadySaved' : state === 'upgraded' ? 'upgraded' : 'saved');
  return {
    ...look,
    detail: [outcome, source && t('sourceKbps', source.kbps), ...warnings].filter(Boolean).join(' · '),
    actions: path ? [{ icon: 'folder', label: 'showInFolder', request: 'reveal', params: { ...job, videoId } }] : [],
  };
}

function runLook(run: RunView): RowLook {
  const { runId, state, total, failed, estimateSeconds, createdAt } = run;
  const params = { runId };
  const cancel: RowAction = { icon: 'close', label: 'cancel', request: 'cancel', params };
  const retry: RowAction[] = failed ? [{ icon: 'retry', label: 'retryFailed', request: 'retry', params }] : [];
  if (state === 'done') return { key: runId, detail: `${tally(run)} · ${dateOf(createdAt)}`, actions: retry };
  if (state === 'confirm') {
    const detail = t('confirmDetail', total, roughly(estimateSeconds));
    return { key: runId, detail, actions: [{ icon: 'check', label: 'saveAll', request: 'confirm', params }, cancel] };
  }
  const settled = run.saved + run.skipped + failed + run.cancelled;
  const parts = [
    total && t('countOf', settled, total),
    state === 'listing' ? t('readingList') : t('timeLeft', roughly(estimateSeconds)),
  ];
  return {
    key: runId,
    detail: parts.filter(Boolean).join(' · '),
    fraction: total ? settled / total : 0,
    actions: [...retry, cancel],
  };
}

function followLook({ link, coverVideoId, rules, checkedAt, problem }: FollowView): RowLook {
  const params = { link };
  const parts = [
    t(rules.onlyNew ? 'onlyNew' : 'everything'),
    rules.folder,
    checkedAt ? t('checkedAt', dateOf(checkedAt)) : t('notChecked'),
  ];
  return {
    key: link,
    videoId: coverVideoId,
    detail: problem?.message ?? parts.filter(Boolean).join(' · '),
    isProblem: Boolean(problem),
    actions: [
      { icon: 'retry', label: 'checkNow', request: 'check-follows', params },
      { icon: 'edit', label: 'editRules', request: 'edit', params },
      { icon: 'close', label: 'unfollow', request: 'unfollow', params },
    ],
  };
}

function dateOf(time: number): string {
  return new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
}

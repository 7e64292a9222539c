import type { Problem } from '../../shared/errors';
import type { TrackScope } from '../../shared/protocol/library';
import type { Params, RequestName } from '../../shared/protocol/requests';
import type { FollowView, JobView, Row, RunView } from '../../shared/protocol/views';
import { ask } from '../bridge/client';
import { hashOfScope, leaveForHome } from '../bridge/home';
import { openChooser } from '../confirm/open';
import type { RowAction, RowLook } from './row';
import { t } from './text';
import { progressText, roughly, searchText, tally } from './wording';

/** How a row of the queue, the history or the followed lists is shown. */
export function queueLook(row: Row, onEdit?: (followed: FollowView) => void): RowLook {
  if (row.row === 'job') return jobLook(row);
  return row.row === 'run' ? runLook(row) : followLook(row, onEdit);
}

function asking<Name extends RequestName>(name: Name, params: Params<Name>): () => Promise<Problem | undefined> {
  return async () => (await ask(name, params)).error;
}

function showInLibrary(scope: TrackScope): RowAction {
  return { icon: 'note', label: 'showInLibrary', run: () => void leaveForHome(hashOfScope(scope)) };
}

function jobLook({ runId, key, title, videoId, state, progress, problem, path, source, warnings }: JobView): RowLook {
  const job = { runId, key };
  const look = { key: `${runId} ${key}`, name: title, videoId };
  if (state === 'waiting' || state === 'working') {
    return {
      ...look,
      details: [progress ? progressText(progress) : t('waiting')],
      fraction: progress?.fraction,
      actions: [{ icon: 'close', label: 'cancel', run: asking('cancel', job) }],
    };
  }
  if (state === 'failed' || state === 'cancelled') {
    const isHopeless = problem?.code === 'link.invalid' || problem?.code === 'selection.invalid';
    return {
      ...look,
      icon: 'alert',
      details: [problem?.message ?? t('cancelled')],
      isProblem: state === 'failed',
      actions: isHopeless ? [] : [{ icon: 'retry', label: 'retry', run: asking('retry', job) }],
    };
  }
  const outcome = problem
    ? [t('skipped'), problem.message]
    : [t(state === 'skipped' ? 'alreadySaved' : state === 'upgraded' ? 'upgraded' : 'saved')];
  const ways = (id: string): RowAction[] => [
    showInLibrary({ kind: 'video', key: id }),
    { icon: 'folder', label: 'showInFolder', run: asking('reveal', { ...job, videoId: id }) },
  ];
  return {
    ...look,
    details: [...outcome, source && t('sourceKbps', source.kbps), ...warnings],
    actions: path && videoId ? ways(videoId) : [],
  };
}

function runLook(run: RunView): RowLook {
  const { runId, title, state, total, failed, estimateSeconds, createdAt, search } = run;
  const look = { key: runId, name: title, isHeading: true };
  const cancel: RowAction = { icon: 'close', label: 'cancel', run: asking('cancel', { runId }) };
  const retry: RowAction[] = failed ? [{ icon: 'retry', label: 'retryFailed', run: asking('retry', { runId }) }] : [];

  if (run.needsSignedInTab)
    retry.unshift({ icon: 'account', label: 'allowSignedInTab', run: asking('allow-signed-in-tab', { runId }) });
  if (run.canResume) retry.push({ icon: 'play', label: 'resume', run: asking('resume-run', { runId }) });
  const saved = run.saved + run.skipped > 0 ? [showInLibrary({ kind: 'run', key: runId })] : [];
  if (state === 'done') return { ...look, details: [tally(run), dateOf(createdAt)], actions: [...retry, ...saved] };
  if (state === 'confirm') {
    const { follows = [] } = run;
    const saveAll: RowAction = { icon: 'check', label: 'saveAll', run: asking('confirm', { runId }) };
    return {
      ...look,
      details: [
        search
          ? searchText(search)
          : run.isImport
            ? t('importWaits')
            : t('confirmDetail', total, roughly(estimateSeconds)),
        follows.length > 0 && t('followCount', follows.length),
      ],
      fraction: search && search.done / search.total,
      actions: [
        // A row has no room to show a folder or what was found, so that yes is given in the window.
        ...(run.isImport || follows.some(({ outsideFolder }) => outsideFolder) ? [] : [saveAll]),
        { icon: 'choose', label: 'menuChoose', run: () => void openChooser(runId) },
        cancel,
      ],
    };
  }
  const settled = run.saved + run.skipped + failed + run.cancelled;
  return {
    ...look,
    details: [
      total > 0 && t('countOf', settled, total),
      search ? searchText(search) : state === 'listing' ? t('readingList') : t('timeLeft', roughly(estimateSeconds)),
    ],
    fraction: total ? settled / total : 0,
    actions: [...retry, cancel],
  };
}

function followLook(followed: FollowView, onEdit?: (followed: FollowView) => void): RowLook {
  const { link, title, coverVideoId, rules, checkedAt, problem } = followed;
  const details = [
    t(rules.onlyNew ? 'onlyNew' : 'everything'),
    rules.folder,
    checkedAt ? t('checkedAt', dateOf(checkedAt)) : t('notChecked'),
  ];
  return {
    key: link,
    name: title,
    videoId: coverVideoId,
    details: problem ? [problem.message] : details,
    isProblem: Boolean(problem),
    actions: [
      { icon: 'retry', label: 'checkNow', run: asking('check-follows', { link }) },
      { icon: 'edit', label: 'editRules', run: () => onEdit?.(followed) },
      { icon: 'close', label: 'unfollow', run: asking('unfollow', { link }) },
    ],
  };
}

function dateOf(time: number): string {
  const date = new Date(time);
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return date.toLocaleString([], { year, month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });
}

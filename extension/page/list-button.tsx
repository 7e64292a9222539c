import type { JSX } from 'preact';
import { type ListTarget, linkTo } from '../../shared/links';
import type { RunView } from '../../shared/protocol/views';
import { openInLibrary } from '../bridge/client';
import { Icon } from '../ui/icon';
import { t } from '../ui/text';
import { askAboveFor, useListSize } from '../ui/use-list-size';
import { failureText, saveListText, tally } from '../ui/wording';
import { Notice } from './notice';
import { realClick } from './real-click';
import type { Face } from './save-button';
import { type ListRun, useListRun } from './use-list-run';

/** The tracks of a run that are in the library. */
const heldBy = ({ saved, skipped, unavailable = 0 }: RunView): number => saved + skipped - unavailable;

function faceOf({ run, isBusy, problem }: ListRun, offer: string): Face {
  if (isBusy) {
    const label = run?.total ? t('countOf', settledIn(run), run.total) : t('waiting');
    return { state: 'busy', icon: 'spinner', label, hint: run && tally(run) };
  }
  const ended = run?.state === 'done' ? run : undefined;
  if (ended && heldBy(ended) > 0) {
    const [held, all] = [heldBy(ended), ended.total + (ended.unchosen ?? 0)];
    const label = held < all ? t('savedOf', held, all) : t('saved');
    return {
      state: 'saved',
      icon: ended.failed ? 'alert' : 'check',
      label,
      hint: `${tally(ended)}. ${t('showInLibraryHint')}`,
    };
  }
  if (problem || ended?.failed) return { state: 'failed', icon: 'retry', label: t('retry') };
  return { state: 'idle', icon: 'download', label: offer };
}

function settledIn({ saved, skipped, failed, cancelled }: RunView): number {
  return saved + skipped + failed + cancelled;
}

/** The button on a playlist's, an album's or a channel's page, and the way to choose tracks instead. */
export function ListButton({ list }: { list: ListTarget }): JSX.Element {
  const size = useListSize(list);
  const saving = useListRun(linkTo(list));
  const { run, isBusy } = saving;
  const { state, icon, label, hint } = faceOf(saving, saveListText(list, size.count));
  const ended = run?.state === 'done' ? run : undefined;
  const failure = saving.problem ?? ended?.problem;

  const save = (): void => void saving.save({ askAbove: askAboveFor(size) });
  const retry = (): void => (ended && !saving.problem ? void saving.retry() : save());
  const onClick = {
    idle: save,
    busy: () => undefined,
    failed: retry,
    saved: () => openInLibrary({ kind: 'run', key: run?.runId ?? '' }),
  };
  return (
    <>
      <div class="pill" data-state={state} style={{ '--done': run?.total ? settledIn(run) / run.total : 0 }}>
        <button
          type="button"
          class="main"
          title={hint ?? size.title}
          aria-disabled={isBusy}
          onClick={realClick(onClick[state])}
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
            onClick={realClick(() => saving.save({ choose: true }))}
          >
            <Icon name="choose" />
          </button>
        )}
      </div>
      {failure && (
        <Notice problem={failure} lines={ended && !saving.problem ? failureLines(ended) : undefined} onMended={retry}>
          {state === 'saved' && (
            <button type="button" class="link" onClick={realClick(retry)}>
              {t('retryFailed')}
            </button>
          )}
        </Notice>
      )}
    </>
  );
}

function failureLines({ failed, failures = [] }: RunView): string[] {
  const more = failed - failures.length;
  return [t('notSavedCount', failed), ...failures.map(failureText), ...(more > 0 ? [t('moreFailed', more)] : [])];
}

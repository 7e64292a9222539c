import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../../../shared/errors';
import type { Outcome } from '../../../../shared/protocol/messages';
import type { TidyResult, TidyView } from '../../../../shared/protocol/tidy';
import { ask } from '../../../bridge/client';
import { ProblemLine } from '../../../ui/page';
import { RowList } from '../../../ui/row-list';
import { type TextKey, t } from '../../../ui/text';
import { useRows } from '../../../ui/use-rows';
import { useSelection } from '../../../ui/use-selection';
import { clock } from '../../../ui/wording';
import type { SettingsProps } from '../../section';
import { tidyLook } from './tidy-look';

const POLL_MS = 500;

const offerOf = ({ path, offers }: TidyResult): string | undefined => (offers.length ? path : undefined);

function isAtWork(phase: TidyView['phase']): phase is 'planning' | 'applying' | 'undoing' {
  return phase === 'planning' || phase === 'applying' || phase === 'undoing';
}

function waitText({ until, waitsFor }: TidyView): string | undefined {
  if (!until) return undefined;
  return waitsFor ? `${waitsFor.message} ${t('resumesAt', clock(until))}` : t('budgetWait', clock(until));
}

function stateText(view: TidyView): string {
  const { phase, done, of, total } = view;
  if (isAtWork(phase)) return [t(`tidy_${phase}`, done, of), waitText(view)].filter(Boolean).join(' · ');
  if (phase === 'planned' && done < of) return t('tidyPlannedSome', done, of, total);
  if (phase === 'planned') return total ? t('tidyPlanned', total) : t('tidyNothing');
  return phase === 'done' ? t('tidyDone') : '';
}

/** Plans a tidy, shows the plan, applies it and undoes it. The host does the work, so the page can be left. */
export function TidyPage({ settings }: SettingsProps): JSX.Element {
  const rows = useRows('tidy', (range) => ask('tidy', range));
  const accepted = useSelection(rows, offerOf);
  const [refusal, setRefusal] = useState<Problem>();
  const view = rows.page;
  const phase = view?.phase ?? 'idle';
  const isRunning = isAtWork(phase) && !view?.problem;
  useEffect(() => {
    const timer = isRunning ? setInterval(rows.refresh, POLL_MS) : undefined;
    return () => clearInterval(timer);
  }, [isRunning]);

  // A tick is a yes to one plan.
  useEffect(() => accepted.setAll(false), [view?.planId]);

  const plan = (): Promise<Outcome<unknown>> => ask('plan-tidy', {});
  const apply = (): Promise<Outcome<unknown>> =>
    ask('apply-tidy', { acceptOffers: accepted.isAll ? 'all' : [...accepted.ids], planId: view?.planId });
  const undo = (): Promise<Outcome<unknown>> => ask('undo-tidy', {});
  const button = (label: TextKey, request: () => Promise<Outcome<unknown>>, isPrimary = false): JSX.Element => {
    const onClick = async (): Promise<void> => {
      setRefusal((await request()).error);
      rows.refresh();
    };
    return (
      <button type="button" class={isPrimary ? 'button primary' : 'button'} onClick={onClick}>
        {t(label)}
      </button>
    );
  };
  const hasPlan = view?.phase === 'planned' && view.total > 0;
  // Rows that are out of view may hold one.
  const mayHaveOffers = hasPlan && (view.total > view.rows.length || view.rows.some(offerOf));
  const mainButton = (): JSX.Element => {
    if (isRunning) return button('stop', () => ask('stop-tidy', {}));
    if (isAtWork(phase)) return button('goOn', { planning: plan, applying: apply, undoing: undo }[phase], true);
    return hasPlan ? button('applyTidy', apply, true) : button('planTidy', plan, true);
  };

  return (
    <>
      <div class="lead">
        <h2>{t('tidyTitle')}</h2>
        <p class="muted">{t('tidyHint')}</p>
        <p class="muted">{t('tidyPromise')}</p>
      </div>
      <div class="line wraps">
        {view && mainButton()}
        {hasPlan && button(view.done < view.of ? 'planFurther' : 'planAgain', plan)}
        {view?.canUndo && !isRunning && button('undoTidy', undo)}
        <span class="gap" />
        <a class="link" href="#library">
          {t('backToLibrary')}
        </a>
      </div>
      <ProblemLine problem={refusal ?? view?.problem} />
      <div role="status">
        {view && stateText(view)}
        {view && isAtWork(phase) && <span class="meter" style={{ '--done': view.of ? view.done / view.of : 0 }} />}
      </div>
      {view?.total !== 0 && (
        <div class="card list-card">
          {mayHaveOffers && (
            <div class="list-head">
              <label class="check">
                <input
                  type="checkbox"
                  checked={accepted.isAll}
                  indeterminate={accepted.ids.size > 0 && !accepted.isAll}
                  onChange={() => accepted.setAll(!accepted.isAll)}
                />
                {t('acceptOffers')}
              </label>
              <span class="gap" />
              <p class="hint">{t('offersHint')}</p>
            </div>
          )}
          <RowList
            rows={rows}
            lookOf={(row, position) => ({
              ...tidyLook(row, settings.folder),
              box: mayHaveOffers ? accepted.boxOf(offerOf(row), position) : undefined,
            })}
            lines={4}
            label={t('tidyPlan')}
            emptyText=""
          />
        </div>
      )}
    </>
  );
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import type { Problem } from '../../shared/errors';
import { findTarget } from '../../shared/links';
import type { Check, Diagnosis, Status } from '../../shared/protocol/views';
import { ask } from '../bridge/client';
import { YOUTUBE_PAGES } from '../page/sites';
import { Icon, type IconName } from '../ui/icon';
import { type TextKey, t } from '../ui/text';
import { Section, useFeedback } from './section';

const ICONS: Record<Check['state'], IconName> = {
  ok: 'check',
  warning: 'alert',
  limited: 'alert',
  broken: 'close',
  skipped: 'dash',
};
const NAMES: Record<string, TextKey> = {
  host: 'checkHost',
  ffmpeg: 'checkFfmpeg',
  folder: 'musicFolder',
  token: 'checkToken',
};

function Checks({ checks }: { checks: Check[] }): JSX.Element {
  return (
    <ul class="checks">
      {checks.map(({ name, state, detail }) => (
        <li key={name} data-state={state}>
          <span class="mark" role="img" aria-label={t(`state_${state}`)}>
            <Icon name={ICONS[state]} />
          </span>
          <strong>{NAMES[name] ? t(NAMES[name]) : name}</strong>
          <span class="detail">{detail}</span>
        </li>
      ))}
    </ul>
  );
}

/** Whether host, ffmpeg and folder are ready, and how to mend what is not. */
export function StatusSection({
  outcome,
  onCheck,
}: {
  outcome?: { result?: Status; error?: Problem };
  onCheck(): void;
}): JSX.Element {
  const checks: Check[] = outcome?.error
    ? [{ name: 'host', state: 'broken', detail: outcome.error.message }]
    : (outcome?.result?.checks ?? []);
  const isReady = checks.every(({ state }) => state !== 'broken');
  return (
    <Section title="status">
      <p role="status">{t(outcome ? (isReady ? 'ready' : 'notReady') : 'loading')}</p>
      <Checks checks={checks} />
      {outcome?.error?.code === 'host.missing' && <p class="muted">{t('sandboxHint')}</p>}
      {!isReady && (
        <button type="button" class="button primary" onClick={onCheck}>
          {t('checkAgain')}
        </button>
      )}
    </Section>
  );
}

export function DoctorSection(): JSX.Element {
  const [diagnosis, setDiagnosis] = useState<Diagnosis>();
  const feedback = useFeedback();
  const check = (): Promise<void> =>
    feedback.run(async () => {
      setDiagnosis(undefined);
      const targets = (await browser.tabs.query({ url: YOUTUBE_PAGES })).map(({ url = '' }) => findTarget(url, true));
      const { result, error } = await ask('doctor', {
        openVideoId: targets.find((target) => target?.kind === 'video')?.id,
      });
      setDiagnosis(result);
      if (error) return error;
      const verdict = t(`verdict_${result.verdict}`);
      return result.verdict === 'ok' ? verdict : { code: 'internal', message: verdict };
    });
  const copy = (report: string): Promise<void> =>
    feedback.run(() =>
      navigator.clipboard.writeText(report).then(
        () => t('copied'),
        () => report,
      ),
    );
  return (
    <Section title="selfCheck">
      <p class="muted">{t('selfCheckHint')}</p>
      <div class="line wraps">
        <button type="button" class="button" aria-disabled={feedback.isBusy} onClick={() => feedback.isBusy || check()}>
          {t('runSelfCheck')}
        </button>
        {diagnosis && (
          <button type="button" class="button" onClick={() => copy(diagnosis.report)}>
            {t('copyReport')}
          </button>
        )}
      </div>
      {feedback.view}
      {diagnosis && <Checks checks={diagnosis.checks} />}
    </Section>
  );
}

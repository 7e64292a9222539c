import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { NETWORK_FAILURES } from '../../shared/errors';
import { findTarget } from '../../shared/links';
import type { Diagnosis } from '../../shared/protocol/views';
import { ask } from '../bridge/client';
import { YOUTUBE_PAGES } from '../page/sites';
import { t } from '../ui/text';
import { YtDlpOffer } from '../ui/yt-dlp-offer';
import { Section, useFeedback } from './section';
import { Checks, Verdict } from './status';

const TOPICS = ['video', 'list', 'progress', 'names', 'device', 'import'] as const;

export function HelpPage(): JSX.Element {
  return (
    <>
      <SelfCheck />
      <Section title="howTo">
        <dl class="topics">
          {TOPICS.map((topic) => (
            <div key={topic}>
              <dt>{t(`how_${topic}`)}</dt>
              <dd class="muted">{t(`howHint_${topic}`)}</dd>
            </div>
          ))}
        </dl>
      </Section>
    </>
  );
}

function SelfCheck(): JSX.Element {
  const [diagnosis, setDiagnosis] = useState<Diagnosis>();
  const feedback = useFeedback();
  const offline = diagnosis?.problem && NETWORK_FAILURES.includes(diagnosis.problem.code) && diagnosis.problem;
  const check = (): Promise<void> =>
    feedback.run(async () => {
      setDiagnosis(undefined);
      const targets = (await browser.tabs.query({ url: YOUTUBE_PAGES })).map(({ url = '' }) => findTarget(url, true));
      const { result, error } = await ask('doctor', {
        openVideoId: targets.find((target) => target?.kind === 'video')?.id,
      });
      setDiagnosis(result);
      return error;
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
        {diagnosis && !offline && (
          <button type="button" class="button" onClick={() => copy(diagnosis.report)}>
            {t('copyReport')}
          </button>
        )}
      </div>
      {feedback.view}
      <div role="status">
        {offline && <Verdict state="warning">{t('noConnection', offline.message)}</Verdict>}
        {diagnosis && !offline && <Verdict state={diagnosis.verdict}>{t(`verdict_${diagnosis.verdict}`)}</Verdict>}
      </div>
      {diagnosis?.problem?.offer === 'get-yt-dlp' && <YtDlpOffer onReady={check} />}
      {diagnosis && (
        <details>
          <summary>{t('details')}</summary>
          <Checks checks={diagnosis.checks} />
        </details>
      )}
    </Section>
  );
}

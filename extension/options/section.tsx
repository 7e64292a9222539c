import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import type { BrowserSettingsChange, Settings } from '../../shared/settings';
import { ProblemLine } from '../ui/page';
import { type TextKey, t } from '../ui/text';

export interface SettingsProps {
  settings: Settings;
  change(settings: BrowserSettingsChange): Promise<Problem | undefined>;
}

export function Section({ title, children }: { title: TextKey; children: ComponentChildren }): JSX.Element {
  return (
    <section class="section card" id={title} aria-label={t(title)}>
      <h2>{t(title)}</h2>
      {children}
    </section>
  );
}

export interface Feedback {
  isBusy: boolean;
  /** Runs an action, then shows the sentence or problem that it returns. */
  run(action: () => Promise<Problem | string | undefined>): Promise<void>;
  view: JSX.Element;
}

export function useFeedback(): Feedback {
  const [state, setState] = useState<{ isBusy?: boolean; said?: Problem | string }>({});
  const { isBusy = false, said } = state;
  return {
    isBusy,
    run: async (action) => {
      setState({ isBusy: true });
      setState({ said: await action() });
    },
    view:
      typeof said === 'object' ? (
        <ProblemLine problem={said} />
      ) : (
        <p role="status" class="feedback">
          {isBusy ? t('working') : said}
        </p>
      ),
  };
}

export interface Store {
  store(settings: BrowserSettingsChange): void;
  view: JSX.Element;
}

/** A setting is stored as soon as it is chosen, or its field is left. */
export function useStore(change: SettingsProps['change']): Store {
  const { run, view } = useFeedback();
  return { view, store: (settings) => void run(async () => (await change(settings)) ?? t('stored')) };
}

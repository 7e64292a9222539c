import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { COOKIE_PERMISSION } from '../../tokens/cookies';
import { t } from '../../ui/text';
import { Section, type SettingsProps } from '../section';
import { Option } from './option';

const CHOICES = ['never', 'needed', 'always'] as const;
type Choice = (typeof CHOICES)[number];

/** Without the browser's permission the answer is "never", whatever the helper has stored. */
export function SignedInSection({ settings, change }: SettingsProps): JSX.Element {
  const [isGranted, setGranted] = useState(false);
  const refresh = (): Promise<void> => browser.permissions.contains(COOKIE_PERMISSION).then(setGranted);
  useEffect(() => void refresh(), []);
  const granted: Choice = settings.alwaysUseAccount ? 'always' : 'needed';

  const choose = async (choice: Choice): Promise<void> => {
    const { permissions } = browser;
    const asked = choice === 'never' ? permissions.remove(COOKIE_PERMISSION) : permissions.request(COOKIE_PERMISSION);
    setGranted(choice !== 'never');
    const isDone = await asked.catch(() => false);
    if (isDone) await change({ alwaysUseAccount: choice === 'always' });
    await refresh();
  };

  return (
    <Section title="signedIn">
      <div class="stack" role="radiogroup" aria-label={t('useAccount')}>
        <p class="muted">{t('useAccount')}</p>
        {CHOICES.map((choice) => (
          <Option
            key={choice}
            group="account"
            label={t(`account_${choice}`)}
            hint={t(`accountHint_${choice}`)}
            isChecked={choice === (isGranted ? granted : 'never')}
            onChange={() => void choose(choice)}
          />
        ))}
      </div>
      <p class="banner">{t('accountWarning')}</p>
    </Section>
  );
}

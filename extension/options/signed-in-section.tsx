import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { COOKIE_PERMISSION } from '../tokens/cookies';
import { t } from '../ui/text';
import { Section } from './section';

/** The browser's permission is the setting: there is no second switch to disagree with it. */
export function SignedInSection(): JSX.Element {
  const [isOn, setOn] = useState(false);
  const refresh = (): Promise<void> => browser.permissions.contains(COOKIE_PERMISSION).then(setOn);
  useEffect(() => void refresh(), []);
  const toggle = (): void => {
    const asked = isOn ? browser.permissions.remove(COOKIE_PERMISSION) : browser.permissions.request(COOKIE_PERMISSION);
    setOn(!isOn);
    void asked.finally(refresh);
  };
  return (
    <Section title="signedIn">
      <label class="check">
        <input type="checkbox" checked={isOn} onChange={toggle} />
        {t('useAccount')}
      </label>
      <p class="banner">{t('accountWarning')}</p>
    </Section>
  );
}

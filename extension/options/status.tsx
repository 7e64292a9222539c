import type { ComponentChildren, JSX } from 'preact';
import type { Outcome } from '../../shared/protocol/messages';
import type { Check, Status } from '../../shared/protocol/views';
import { Icon, type IconName } from '../ui/icon';
import { type TextKey, t } from '../ui/text';
import { Section } from './section';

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
  tab: 'checkTab',
  version: 'checkVersion',
  albums: 'checkAlbums',
};

export function Checks({ checks }: { checks: Check[] }): JSX.Element {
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

export function Verdict({ state, children }: { state: Check['state']; children: ComponentChildren }): JSX.Element {
  return (
    <p class="verdict" data-state={state}>
      <span class="mark">
        <Icon name={ICONS[state]} />
      </span>
      {children}
    </p>
  );
}

function checksOf({ result, error }: Outcome<Status>): Check[] {
  return error ? [{ name: 'host', state: 'broken', detail: error.message }] : result.checks;
}

export function isReady(outcome: Outcome<Status>): boolean {
  return checksOf(outcome).every(({ state }) => state !== 'broken');
}

/** Whether host, ffmpeg and folder are ready, and how to mend what is not. */
export function StatusSection({ outcome, onCheck }: { outcome: Outcome<Status>; onCheck(): void }): JSX.Element {
  const ready = isReady(outcome);
  return (
    <Section title="status">
      <div role="status">
        <Verdict state={ready ? 'ok' : 'warning'}>{t(ready ? 'ready' : 'notReady')}</Verdict>
      </div>
      <Checks checks={checksOf(outcome).filter(({ state }) => ready || state !== 'ok')} />
      {outcome.error?.code === 'host.missing' && <p class="muted">{t('sandboxHint')}</p>}
      {!ready && (
        <button type="button" class="button primary" onClick={onCheck}>
          {t('checkAgain')}
        </button>
      )}
    </Section>
  );
}

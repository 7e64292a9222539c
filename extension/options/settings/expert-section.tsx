import type { JSX } from 'preact';
import { ROUTE_NAMES, type RouteName } from '../../../shared/settings';
import { t } from '../../ui/text';
import { type SettingsProps, useStore } from '../section';

export function ExpertSection({ settings, change }: SettingsProps): JSX.Element {
  const { store, view } = useStore(change);
  return (
    <details class="card expert" id="expert">
      <summary>
        <h2>{t('expert')}</h2>
        <span class="muted">{t('expertHint')}</span>
      </summary>
      <div class="stack">
        <div class="line">
          {(['mixLimit', 'paceSeconds', 'followHours'] as const).map((name) => (
            <label key={name} class="field">
              <span>{t(name)}</span>
              <input
                type="number"
                min={0}
                step="any"
                defaultValue={settings[name]}
                onChange={(event) => store({ [name]: event.currentTarget.valueAsNumber })}
              />
            </label>
          ))}
        </div>
        <label class="field">
          <span>{t('proxy')}</span>
          <input
            defaultValue={settings.proxy}
            placeholder={t('proxyExample')}
            onChange={(event) => store({ proxy: event.currentTarget.value.trim() })}
          />
        </label>
        <label class="field">
          <span>{t('routes')}</span>
          <input
            defaultValue={settings.routes.join(', ')}
            onChange={(event) =>
              store({ routes: event.currentTarget.value.split(/[\s,]+/).filter(Boolean) as RouteName[] })
            }
          />
        </label>
        <p class="hint">{t('routesHint', ROUTE_NAMES.join(', '))}</p>
        <label class="field">
          <span>{t('playerId')}</span>
          <input
            defaultValue={settings.playerId}
            onChange={(event) => store({ playerId: event.currentTarget.value.trim() })}
          />
        </label>
        <label class="check">
          <input
            type="checkbox"
            checked={settings.forceDocker}
            onChange={(event) => store({ forceDocker: event.currentTarget.checked })}
          />
          {t('forceDocker', settings.dockerImage)}
        </label>
        <label class="check">
          <input
            type="checkbox"
            checked={settings.updateCheck}
            onChange={(event) => store({ updateCheck: event.currentTarget.checked })}
          />
          {t('updateCheck')}
        </label>
        {view}
      </div>
    </details>
  );
}

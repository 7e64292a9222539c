import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

import { fillPattern, PLACEHOLDERS, patternFault, safeSegments } from '../../shared/path-pattern';
import {
  type BrowserSettingsChange,
  QUALITIES,
  type Quality,
  ROUTE_NAMES,
  type RouteName,
} from '../../shared/settings';
import { t } from '../ui/text';
import { type Feedback, Section, type SettingsProps, useFeedback } from './section';

/** A setting is stored as soon as its field is left. */
function useStore(change: SettingsProps['change']): Feedback & { store(settings: BrowserSettingsChange): void } {
  const feedback = useFeedback();
  return { ...feedback, store: (settings) => void feedback.run(async () => (await change(settings)) ?? t('stored')) };
}

export function FilesSection({ settings, change }: SettingsProps): JSX.Element {
  const { store, view } = useStore(change);
  const [pattern, setPattern] = useState(settings.pathPattern);
  const fault = patternFault(pattern);
  const artist = t('exampleArtist');
  const example = {
    videoId: 'a1B2c3D4e5F',
    artist,
    mainArtist: artist,
    albumArtist: artist,
    title: t('exampleTitle'),
    album: t('exampleAlbum'),
    year: 2019,
    track: 3,
  };
  return (
    <Section title="files">
      <label class="field">
        <span>{t('quality')}</span>
        <select value={settings.quality} onChange={(event) => store({ quality: event.currentTarget.value as Quality })}>
          {QUALITIES.map((quality) => (
            <option key={quality} value={quality}>
              {t(`quality_${quality}`)}
            </option>
          ))}
        </select>
      </label>
      <label class="field">
        <span>{t('pathPattern')}</span>
        <input
          value={pattern}
          maxLength={200}
          aria-invalid={Boolean(fault)}
          onInput={(event) => setPattern(event.currentTarget.value)}
          onChange={() => fault || store({ pathPattern: pattern })}
        />
      </label>
      <output class={fault ? 'problem' : 'example'}>
        {fault ?? t('example', safeSegments(fillPattern(pattern, example), '.mp3').join('/'))}
      </output>
      <p class="muted">{t('placeholders', PLACEHOLDERS.map((name) => `{${name}}`).join(' '))}</p>
      {view}
    </Section>
  );
}

export function ListsSection({ settings, change }: SettingsProps): JSX.Element {
  const { store, view } = useStore(change);
  return (
    <Section title="lists">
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
      {view}
    </Section>
  );
}

export function AdvancedSection({ settings, change }: SettingsProps): JSX.Element {
  const { store, view } = useStore(change);
  return (
    <Section title="advanced">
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
      <p class="muted">{t('routesHint', ROUTE_NAMES.join(', '))}</p>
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
      {view}
    </Section>
  );
}

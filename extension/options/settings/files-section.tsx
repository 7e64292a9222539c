import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FORMAT_LABELS, FORMAT_NAMES } from '../../../shared/formats';
import { fillPattern, PATTERN_PRESETS, PLACEHOLDERS, patternFault, safeSegments } from '../../../shared/path-pattern';
import { QUALITIES, type Quality, type Settings } from '../../../shared/settings';
import { t } from '../../ui/text';
import { Section, type SettingsProps, type Store, useStore } from '../section';
import { useDraft } from '../use-draft';
import { Option } from './option';

type Preset = keyof typeof PATTERN_PRESETS;
const PRESETS = Object.keys(PATTERN_PRESETS) as Preset[];

interface FieldProps {
  settings: Settings;
  store: Store['store'];
}

export function FormatChoice({ settings, store }: FieldProps): JSX.Element {
  return (
    <div class="formats" role="radiogroup" aria-label={t('format')}>
      {FORMAT_NAMES.map((format) => (
        <Option
          key={format}
          group="format"
          label={FORMAT_LABELS[format]}
          hint={t(`formatHint_${format}`)}
          isChecked={settings.format === format}
          onChange={() => store({ format })}
        />
      ))}
    </div>
  );
}

export function FilesSection({ settings, change }: SettingsProps): JSX.Element {
  const { store, view } = useStore(change);
  return (
    <Section title="files">
      <FormatChoice settings={settings} store={store} />
      {settings.format === 'mp3' && (
        <label class="field">
          <span>{t('quality')}</span>
          <select
            value={settings.quality}
            onChange={(event) => store({ quality: event.currentTarget.value as Quality })}
          >
            {QUALITIES.map((quality) => (
              <option key={quality} value={quality}>
                {t(`quality_${quality}`)}
              </option>
            ))}
          </select>
        </label>
      )}
      <PatternChoice settings={settings} store={store} />
      {view}
    </Section>
  );
}

function examplePath(pattern: string, extension: string): string {
  const artist = t('exampleArtist');
  const names = { artist, mainArtist: artist, albumArtist: artist, title: t('exampleTitle'), album: t('exampleAlbum') };
  const numbers = { year: 2019, track: 3, disc: 1, position: '07', date: '2019-05-17' };
  const lists = { playlist: t('examplePlaylist'), genre: t('exampleGenre') };
  const filled = fillPattern(pattern, { ...names, ...numbers, ...lists, videoId: 'a1B2c3D4e5F' });
  return safeSegments(filled, `.${extension}`).join('/');
}

function PatternChoice({ settings, store }: FieldProps): JSX.Element {
  const [typed, setPattern] = useDraft<string | null>('pattern', null);
  const pattern = typed ?? settings.pathPattern;
  const [layout, setLayout] = useState<Preset | 'custom'>(
    PRESETS.find((preset) => PATTERN_PRESETS[preset] === pattern) ?? 'custom',
  );
  const fault = patternFault(pattern);
  const choose = (chosen: Preset | 'custom'): void => {
    setLayout(chosen);
    if (chosen === 'custom') return;
    use(PATTERN_PRESETS[chosen]);
  };
  const use = (pathPattern: string): void => {
    setPattern(null);
    store({ pathPattern });
  };
  return (
    <>
      <label class="field">
        <span>{t('layout')}</span>
        <select value={layout} onChange={(event) => choose(event.currentTarget.value as Preset | 'custom')}>
          {[...PRESETS, 'custom' as const].map((name) => (
            <option key={name} value={name}>
              {t(`layout_${name}`)}
            </option>
          ))}
        </select>
      </label>
      {layout === 'custom' && (
        <>
          <label class="field">
            <span>{t('pathPattern')}</span>
            <input
              value={pattern}
              maxLength={200}
              aria-invalid={Boolean(fault)}
              onInput={(event) => setPattern(event.currentTarget.value)}
              onChange={() => fault || use(pattern)}
            />
          </label>
          <p class="hint">{t('placeholders', PLACEHOLDERS.map((name) => `{${name}}`).join(' '))}</p>
        </>
      )}
      <output class={fault ? 'problem' : 'hint'}>{fault ?? t('example', examplePath(pattern, settings.format))}</output>
    </>
  );
}

import type { JSX } from 'preact';
import { type TextKey, t } from '../../ui/text';
import { Section, type SettingsProps, useStore } from '../section';
import { Option } from './option';

type Lookup = 'albumLookup' | 'albumAudio' | 'lyrics' | 'cutNonMusic';

const CREDIT_LINKS: Record<string, string> = {
  SponsorBlock: 'https://sponsor.ajay.app/',
  'CC BY-NC-SA 4.0': 'https://creativecommons.org/licenses/by-nc-sa/4.0/',
};

/** The services that add to a track, each with what it is told. */
export function LookupsSection(props: SettingsProps & { title: TextKey; names: Lookup[] }): JSX.Element {
  const { settings, change, title, names } = props;
  const { store, view } = useStore(change);
  return (
    <Section title={title}>
      {names.map((name) => (
        <Option
          key={name}
          label={t(name)}
          hint={t(`${name}Hint`)}
          isChecked={settings[name]}
          isDisabled={name === 'albumAudio' && !settings.albumLookup}
          onChange={(isChecked) => store({ [name]: isChecked })}
        />
      ))}
      <CutsCredit />
      {view}
    </Section>
  );
}

/** SponsorBlock's licence asks for it. */
function CutsCredit(): JSX.Element {
  const parts = t('cutsCredit', ...Object.keys(CREDIT_LINKS).map((name) => `|${name}|`)).split('|');
  return (
    <p class="hint credit">
      {parts.map((part) =>
        CREDIT_LINKS[part] ? (
          <a key={part} href={CREDIT_LINKS[part]} target="_blank" rel="noreferrer">
            {part}
          </a>
        ) : (
          part
        ),
      )}
    </p>
  );
}

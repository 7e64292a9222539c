import type { JSX } from 'preact';
import { t } from '../../ui/text';
import { Section, type SettingsProps, useStore } from '../section';
import { FormatChoice } from './files-section';
import { useFolderSection } from './folder-section';
import { LookupsSection } from './lookups-section';

/** The first run, which asks only what a default cannot know. */
export function WelcomePage(props: SettingsProps): JSX.Element {
  const folder = useFolderSection(props);
  const { store, view } = useStore(props.change);
  const finish = async (): Promise<void> => {
    if (await folder.settle()) location.hash = 'library';
  };
  return (
    <>
      <div class="lead">
        <h2>{t('welcomeTitle')}</h2>
        <p class="muted">{t('welcomeHint')}</p>
      </div>
      {folder.view}
      <Section title="format">
        <FormatChoice settings={props.settings} store={store} />
        {view}
      </Section>
      <LookupsSection {...props} title="extras" names={['lyrics', 'cutNonMusic']} />
      <div class="line">
        <button type="button" class="button primary" onClick={finish}>
          {t('done')}
        </button>
      </div>
    </>
  );
}

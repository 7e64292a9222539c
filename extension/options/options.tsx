import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Brand } from '../ui/page';
import { t } from '../ui/text';
import { VersionNote } from '../ui/version-note';
import { FollowingPage } from './following-page';
import { HelpPage } from './help-page';
import { LibraryPage } from './library/library-page';
import { TidyPage } from './library/tidy/tidy-page';
import './options.css';
import type { SettingsProps } from './section';
import { SettingsPage } from './settings/settings-page';
import { WelcomePage } from './settings/welcome-page';
import { isReady, StatusSection } from './status';
import { type PageName, TABS, usePageName } from './use-page-name';
import { useStatus } from './use-status';

const PAGES: Record<PageName, (props: SettingsProps & { checkStatus(): void }) => JSX.Element> = {
  library: LibraryPage,
  tidy: TidyPage,
  following: FollowingPage,
  settings: SettingsPage,
  help: HelpPage,
  welcome: WelcomePage,
};

/** Tunekeep's own tab. Whatever keeps it from saving is said above every page. */
export function Options(): JSX.Element {
  const { outcome, refresh, change } = useStatus();
  const name = usePageName();
  const settings = outcome?.result?.settings;
  const Page = name && PAGES[name];
  const tab = name === 'tidy' ? 'library' : name;
  useEffect(() => {
    if (name) document.title = `${t(name)} – Tunekeep`;
  }, [name]);

  return (
    <div class="home" data-page={name}>
      <Brand>
        <nav>
          {TABS.map((each) => (
            <a key={each} class="tab" href={`#${each}`} aria-current={each === tab ? 'page' : undefined}>
              {t(each)}
            </a>
          ))}
        </nav>
      </Brand>
      <main>
        {settings && <VersionNote />}
        {!outcome && (
          <p class="placeholder muted" role="status">
            {t('loading')}
          </p>
        )}
        {outcome && (!isReady(outcome) || name === 'help') && <StatusSection outcome={outcome} onCheck={refresh} />}
        {settings && Page && <Page settings={settings} change={change} checkStatus={refresh} />}
      </main>
    </div>
  );
}

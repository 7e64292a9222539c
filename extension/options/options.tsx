import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import type { Status } from '../../shared/protocol/views';
import { ask } from '../bridge/client';
import { Brand } from '../ui/page';
import { VersionNote } from '../ui/version-note';
import { FolderSection } from './folder-section';
import { FollowingPage } from './following-page';
import { LibrarySection } from './library-section';
import { AdvancedSection, FilesSection, ListsSection } from './settings-sections';
import './options.css';
import type { SettingsProps } from './section';
import { SignedInSection } from './signed-in-section';
import { DoctorSection, StatusSection } from './status-sections';

export function Options(): JSX.Element {
  const [outcome, setOutcome] = useState<{ result?: Status; error?: Problem }>();
  const refresh = (): Promise<void> => ask('status', {}).then(setOutcome);
  useEffect(() => void refresh(), []);
  const change: SettingsProps['change'] = async (settings) => {
    const { error } = await ask('change-settings', settings);
    if (!error) await refresh();
    return error;
  };
  const settings = outcome?.result?.settings;

  return (
    <main class="options">
      <Brand />
      {settings && <VersionNote />}
      <StatusSection outcome={outcome} onCheck={refresh} />
      {settings && (
        <>
          <FolderSection settings={settings} change={change} />
          <FilesSection settings={settings} change={change} />
          <FollowingPage />
          <ListsSection settings={settings} change={change} />
          <LibrarySection />
          <SignedInSection settings={settings} change={change} />
          <DoctorSection />
          <AdvancedSection settings={settings} change={change} />
        </>
      )}
    </main>
  );
}

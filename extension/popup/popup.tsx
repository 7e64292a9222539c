import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { ask } from '../bridge/client';
import { leaveForHome } from '../bridge/home';
import { useSearch } from '../search/use-search';
import { IconButton } from '../ui/icon';
import { Brand } from '../ui/page';
import { queueLook } from '../ui/queue-look';
import { RowList } from '../ui/row-list';
import { t } from '../ui/text';
import { useQueueRows } from '../ui/use-queue-rows';
import { VersionNote } from '../ui/version-note';
import { pauseText } from '../ui/wording';
import { Results, useSaves } from './results';
import './popup.css';
import { SaveForm } from './save-form';
import { useRemedy } from './use-remedy';

type Tab = 'results' | 'queue' | 'history';

/** `words` are those of a search that the user has asked for already. */
export function Popup({ words }: { words: string }): JSX.Element {
  const [tab, setTab] = useState<Tab>('queue');
  const search = useSearch(false);
  const saves = useSaves();
  const onSearch = (text: string): void => {
    search.start(text);
    setTab('results');
  };
  useEffect(() => void (words && onSearch(words)), []);
  const remedy = useRemedy();
  // A browser gives a popup 600 pixels at most.
  const height = remedy ? 260 : 360;
  return (
    <main class="popup">
      <div class="top">
        <Brand>
          <button type="button" class="link" onClick={() => leaveForHome('#library')}>
            {t('library')}
          </button>
          <IconButton icon="options" label={t('settings')} onClick={() => leaveForHome('#settings')} />
        </Brand>
        <VersionNote />
        <SaveForm words={words} onStarted={() => setTab('queue')} onSearch={onSearch} />
        {remedy}
      </div>
      <Activity
        key={tab === 'history'}
        tab={tab}
        onTab={setTab}
        height={height}
        results={search.text && <Results {...{ search, saves, height }} />}
      />
    </main>
  );
}

interface ActivityProps {
  tab: Tab;
  onTab(tab: Tab): void;
  height: number;
  /** Of the last search, if there has been one. */
  results: ComponentChildren;
}

function Activity({ tab, onTab, height, results }: ActivityProps): JSX.Element {
  const rows = useQueueRows(tab === 'history' ? 'history' : 'queue');
  const tabs: Tab[] = results ? ['results', 'queue', 'history'] : ['queue', 'history'];
  const { pause, pending } = rows.page?.summary ?? {};
  const hasRows = Boolean(rows.page?.total);
  const action = (name: 'pause' | 'resume' | 'cancel' | 'retry' | 'clear-history', label: string): JSX.Element => (
    <button type="button" class="link" onClick={() => ask(name, {}).then(rows.refresh)}>
      {label}
    </button>
  );
  return (
    <>
      <nav class="tabs">
        {tabs.map((name) => (
          <button key={name} type="button" class="tab" aria-pressed={name === tab} onClick={() => onTab(name)}>
            {name === 'queue' && pending ? t('queueCount', pending) : t(name)}
          </button>
        ))}
        <span class="gap" />
        {tab === 'queue' && (pause ? action('resume', t('resume')) : hasRows && action('pause', t('pause')))}
        {tab === 'queue' && hasRows && action('cancel', t('cancelAll'))}
        {tab === 'history' && hasRows && action('retry', t('retryFailed'))}
        {tab === 'history' && hasRows && action('clear-history', t('clear'))}
      </nav>
      {tab === 'queue' && pause && (
        <p class="banner" role="status">
          {pauseText(rows.page?.summary)}
        </p>
      )}
      {tab === 'results' ? (
        results
      ) : (
        <RowList
          key={tab}
          rows={rows}
          lookOf={(row) => queueLook(row)}
          lines={3}
          label={t(tab)}
          emptyText={t(tab === 'queue' ? 'queueEmpty' : 'historyEmpty')}
          height={tab === 'queue' && pause ? height - 70 : height}
        />
      )}
    </>
  );
}

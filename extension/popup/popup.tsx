import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { ask } from '../bridge/client';
import type { PageName } from '../options/use-page-name';
import { IconButton } from '../ui/icon';
import { Brand } from '../ui/page';
import { queueLook } from '../ui/queue-look';
import { RowList } from '../ui/row-list';
import { t } from '../ui/text';
import { useQueueRows } from '../ui/use-queue-rows';
import { VersionNote } from '../ui/version-note';
import { clock } from '../ui/wording';
import './popup.css';
import { SaveForm } from './save-form';
import { useRemedy } from './use-remedy';

type Tab = 'queue' | 'history';

async function openHome(page: PageName): Promise<void> {
  await browser.tabs.create({ url: `/options.html#${page}` });
  // Firefox would leave the popup open.
  window.close();
}

export function Popup(): JSX.Element {
  const [tab, setTab] = useState<Tab>('queue');
  const remedy = useRemedy();
  // A browser gives a popup 600 pixels at most.
  const height = remedy ? 260 : 360;
  return (
    <main class="popup">
      <div class="top">
        <Brand>
          <button type="button" class="link" onClick={() => openHome('library')}>
            {t('library')}
          </button>
          <IconButton icon="options" label={t('settings')} onClick={() => openHome('settings')} />
        </Brand>
        <VersionNote />
        <SaveForm onStarted={() => setTab('queue')} />
        {remedy}
      </div>
      <Activity key={tab} tab={tab} onTab={setTab} height={height} />
    </main>
  );
}

function Activity({ tab, onTab, height }: { tab: Tab; onTab(tab: Tab): void; height: number }): JSX.Element {
  const rows = useQueueRows(tab);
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
        {(['queue', 'history'] as const).map((name) => (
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
          {pause.problem ? `${pause.problem.message} ${t('resumesAt', clock(pause.until ?? 0))}` : t('pausedByYou')}
        </p>
      )}
      <RowList
        rows={rows}
        lookOf={(row) => queueLook(row)}
        lines={3}
        label={t(tab)}
        emptyText={t(tab === 'queue' ? 'queueEmpty' : 'historyEmpty')}
        height={tab === 'queue' && pause ? height - 70 : height}
      />
    </>
  );
}

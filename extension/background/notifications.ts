import browser, { type Tabs } from 'webextension-polyfill';
import type { Problem } from '../../shared/errors';
import type { RunView, Summary } from '../../shared/protocol/views';
import { hashOfScope, openHome } from '../bridge/home';
import { openChooser } from '../confirm/open';
import { t } from '../ui/text';
import { failureText, tally } from '../ui/wording';

/** Opens the id of a notification whose run has tracks in the library. */
const LEADS_TO_RUN = 'saved ';

const buttonSaves = new Map<string, Tabs.Tab | undefined>();

export function noteButtonSave(runId: string, tab: Tabs.Tab | undefined): void {
  buttonSaves.set(runId, tab);
}

function notify(id: string, title: string, message: string): void {
  void browser.notifications.create(id, {
    type: 'basic',
    iconUrl: browser.runtime.getURL('/icon/128.png'),
    title,
    message,
  });
}

export function notifyProblem({ code, message }: Problem): void {
  notify(code, t('notSaved'), message);
}

/** One notification for a list. A single save gets one unless its button is still there to tell the story. */
export async function notifyFinished(run: RunView): Promise<void> {
  const { runId, title, saved, skipped, failed, problem } = run;
  const clickedIn = buttonSaves.get(runId);
  buttonSaves.delete(runId);
  if (saved + skipped + failed === 0) return;
  const id = saved + skipped > 0 ? LEADS_TO_RUN + runId : runId;
  if (run.isList) return notify(id, title, [tally(run), ...(run.failures ?? []).map(failureText)].join('\n'));
  if (clickedIn?.id) {
    const now = await browser.tabs.get(clickedIn.id).catch(() => undefined);
    if (!problem || now?.url === clickedIn.url) return;
  }
  notify(
    id,
    problem ? t('notSaved') : t(saved ? 'saved' : 'alreadySaved'),
    [title, problem?.message].filter(Boolean).join('\n'),
  );
}

export function listenToNotifications(): void {
  browser.notifications.onClicked.addListener((id) => {
    if (id.startsWith(LEADS_TO_RUN)) void openHome(hashOfScope({ kind: 'run', key: id.slice(LEADS_TO_RUN.length) }));
  });
}

export function showBadge({ pending, pause }: Summary): void {
  const count = pending > 999 ? `${Math.floor(pending / 1000)}k` : String(pending || '');
  void browser.action.setBadgeText({ text: count });
  void browser.action.setBadgeBackgroundColor({ color: pause ? '#9a5b00' : '#0b7568' });
  void browser.action.setTitle({ title: (pending && pause && (pause.problem?.message ?? t('paused'))) || 'Tunekeep' });
}

export function askToConfirm({ runId }: RunView): void {
  void openChooser(runId);
}

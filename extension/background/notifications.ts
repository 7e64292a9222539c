import browser, { type Tabs } from 'webextension-polyfill';
import type { Problem } from '../../shared/errors';
import type { RunView, Summary } from '../../shared/protocol/views';
import { openChooser } from '../confirm/open';
import { t } from '../ui/text';
import { tally } from '../ui/wording';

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
  if (run.isList) return notify(runId, title, [tally(run), problem?.message].filter(Boolean).join('\n'));
  if (clickedIn?.id) {
    const now = await browser.tabs.get(clickedIn.id).catch(() => undefined);
    if (!problem || now?.url === clickedIn.url) return;
  }
  notify(
    runId,
    problem ? t('notSaved') : t(saved ? 'saved' : 'alreadySaved'),
    [title, problem?.message].filter(Boolean).join('\n'),
  );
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

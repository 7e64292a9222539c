import browser, { type Runtime } from 'webextension-polyfill';
import { problem } from '../../shared/errors';
import { findTarget } from '../../shared/links';
import { TrackScope } from '../../shared/protocol/library';
import type { Outcome } from '../../shared/protocol/messages';
import { isRequestName, type Params, parseParams } from '../../shared/protocol/requests';
import { hashOfScope, openHome } from '../bridge/home';
import { type BridgeEvent, type BridgeMessage, type BridgeRequest, MENDING_PAGES } from '../bridge/messages';
import { isCaptureAddress } from '../capture/address';
import { YOUTUBE_PAGES } from '../page/sites';
import { closeLeftTabs, isCaptureTab } from '../tabs/own-tabs';
import { mayAsk } from './access';
import { eventForTab, outcomeForTab } from './for-tabs';
import type { HostPort } from './host-port';
import { nameFormatInMenus } from './menus';
import { noteButtonSave } from './notifications';
import { checkFollows } from './wake-ups';

/** The video that each tab last asked about. YouTube Music plays on under another address. */
const askedAbout = new Map<number | undefined, string>();

/** Passes requests from our pages and content scripts to the host. */
export function relayRequests(host: HostPort): void {
  browser.tabs.onRemoved.addListener((tabId) => askedAbout.delete(tabId));
  browser.runtime.onMessage.addListener((raw: unknown, sender: Runtime.MessageSender) => {
    const message = raw as BridgeMessage | null;
    if (message?.type === 'open-page' && MENDING_PAGES.includes(message.page)) void openHome(`#${message.page}`);
    const scope = message?.type === 'open-in-library' && TrackScope.safeParse(message.scope).data;
    if (scope) void openHome(hashOfScope(scope));
    return message?.type === 'request' ? relay(host, message, sender) : undefined;
  });
}

async function relay(
  host: HostPort,
  { name, params }: BridgeRequest,
  sender: Runtime.MessageSender,
): Promise<Outcome<unknown>> {
  const origin = browser.runtime.getURL('/');
  if (!isRequestName(name) || !mayAsk(name, sender.url, origin)) return { error: problem('request.invalid') };
  // A capture's page hears nothing of the job. One that is not this worker's was restored after a crash.
  if (isCaptureTab(sender.tab?.id) || isCaptureAddress(sender.url ?? '')) {
    void closeLeftTabs();
    return { error: problem('request.invalid') };
  }
  const parsed = parseParams(name, params);
  if (parsed.error) return parsed;
  const isTab = !sender.url?.startsWith(origin);
  // Without a run's id, a retry is of everything.
  if (isTab && name === 'retry' && !(parsed.result as Params<'retry'>).runId)
    return { error: problem('request.invalid') };
  if (isTab && name === 'lookup') askedAbout.set(sender.tab?.id, (parsed.result as Params<'lookup'>).videoId);
  const outcome = await host.request(name, parsed.result);
  if (outcome.result && 'runId' in outcome.result && isTab) noteButtonSave(outcome.result.runId, sender.tab);
  if (['follow', 'change-settings', 'import-selection', 'confirm'].includes(name)) void checkFollows(host);
  if (name === 'change-settings') void nameFormatInMenus(host);
  return isTab ? outcomeForTab(name, outcome) : outcome;
}

/** Tells the popup, the options and each button what concerns it. Nobody may be listening. */
export async function broadcast(event: BridgeEvent): Promise<void> {
  const message: BridgeMessage = { type: 'event', event };
  const tabs = browser.tabs.query({ url: YOUTUBE_PAGES, discarded: false });
  browser.runtime.sendMessage(message).catch(() => undefined);
  for (const { id, url = '' } of await tabs) {
    const target = findTarget(url, true);
    const own = eventForTab(event, [askedAbout.get(id), target?.kind === 'video' ? target.id : undefined]);
    if (id && own && !isCaptureTab(id)) browser.tabs.sendMessage(id, { ...message, event: own }).catch(() => undefined);
  }
}

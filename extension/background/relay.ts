import browser, { type Runtime } from 'webextension-polyfill';
import { problem } from '../../shared/errors';
import type { Outcome } from '../../shared/protocol/messages';
import { isRequestName, parseParams } from '../../shared/protocol/requests';
import type { BridgeEvent, BridgeMessage, BridgeRequest } from '../bridge/messages';
import { YOUTUBE_PAGES } from '../page/sites';
import { mayAsk } from './access';
import type { HostPort } from './host-port';
import { noteButtonSave } from './notifications';
import { checkFollows } from './wake-ups';

/** Passes requests from our pages and content scripts to the host. */
export function relayRequests(host: HostPort): void {
  browser.runtime.onMessage.addListener((raw: unknown, sender: Runtime.MessageSender) => {
    const message = raw as BridgeMessage | null;
    if (message?.type === 'open-options') return browser.runtime.openOptionsPage();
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
  const parsed = parseParams(name, params);
  if (parsed.error) return parsed;
  const outcome = await host.request(name, parsed.result);
  if (outcome.result && 'runId' in outcome.result && !sender.url?.startsWith(origin))
    noteButtonSave(outcome.result.runId, sender.tab);
  if (name === 'follow' || name === 'change-settings') void checkFollows(host);
  return outcome;
}

/** Tells the popup, the options and every button. Nobody may be listening. */
export async function broadcast(event: BridgeEvent): Promise<void> {
  const message: BridgeMessage = { type: 'event', event };
  const tabs = browser.tabs.query({ url: YOUTUBE_PAGES, discarded: false });
  browser.runtime.sendMessage(message).catch(() => undefined);
  for (const { id } of await tabs) if (id) browser.tabs.sendMessage(id, message).catch(() => undefined);
}

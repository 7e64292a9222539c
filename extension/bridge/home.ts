import browser from 'webextension-polyfill';
import type { TrackScope } from '../../shared/protocol/library';

export const hashOfScope = ({ kind, key }: TrackScope): string => `#library/${kind}/${encodeURIComponent(key)}`;

/** Shows a place in Tunekeep's own tab, and opens one only if there is none. A content script asks the background. */
export async function openHome(hash: string): Promise<void> {
  const page = browser.runtime.getURL('/options.html');
  const contexts = await browser.runtime.getContexts({ contextTypes: ['TAB'] });
  const open = contexts.find(({ documentUrl }) => documentUrl?.split('#')[0] === page);
  if (!open) return void (await browser.tabs.create({ url: page + hash }));
  await browser.tabs.update(open.tabId, { url: page + hash, active: true });
  await browser.windows.update(open.windowId, { focused: true });
}

/** For the popup, which Firefox would leave open. */
export async function leaveForHome(hash: string): Promise<void> {
  await openHome(hash);
  window.close();
}

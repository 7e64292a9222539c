import browser, { type Tabs } from 'webextension-polyfill';
import { findTarget } from '../../shared/links';
import type { BridgeMessage } from './messages';

/** What "this tab" means: its address, or on YouTube Music the song that plays while the user browses. */
export async function linkOfTab(tab: Tabs.Tab | undefined): Promise<string | undefined> {
  if (!tab?.url || !tab.id) return undefined;
  if (findTarget(tab.url, true)) return tab.url;
  const playing = await browser.tabs
    .sendMessage(tab.id, { type: 'playing-link' } satisfies BridgeMessage)
    .catch(() => undefined);
  return typeof playing === 'string' ? playing : undefined;
}

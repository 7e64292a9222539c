import browser from 'webextension-polyfill';
import { linkTo } from '../../shared/links';
import type { BridgeMessage } from '../bridge/messages';
import { currentVideoId } from './anchors';

const KEPT_ADDRESSES = 30;

/** Tells the background what plays here, and which SABR addresses the page's player has used. */
export function answerBackground(): void {
  const addresses: string[] = [];
  // An observer still sees requests once the page's own timing buffer is full.
  new PerformanceObserver((entries) => {
    for (const { name } of entries.getEntries()) {
      if (name.includes('.googlevideo.com/') && name.includes('sabr=1') && addresses.push(name) > KEPT_ADDRESSES)
        addresses.shift();
    }
  }).observe({ type: 'resource', buffered: true });

  browser.runtime.onMessage.addListener((message: unknown) => {
    const { type } = message as BridgeMessage;
    const id = type === 'playing-link' && currentVideoId();
    if (id) return Promise.resolve(linkTo({ kind: 'video', id }));
    return type === 'sabr-addresses' ? Promise.resolve(addresses) : undefined;
  });
}

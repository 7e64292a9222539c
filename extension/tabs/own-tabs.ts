import browser, { type Tabs } from 'webextension-polyfill';
import { findTarget } from '../../shared/links';
import { isCaptureAddress } from '../capture/address';

/** The inactive, silent tabs that Tunekeep opens for itself: one for tokens, and one for each capture. */

const NOTE = 'ownTab ';
/** Those of this worker, with the address that each was opened at. */
const opened = new Map<number, string>();
const opening = new Set<Promise<unknown>>();

export async function openOwnTab(url: string): Promise<number> {
  const creating = browser.tabs.create({ url, active: false }).then(({ id = -1 }) => {
    opened.set(id, url);
    return id;
  });
  opening.add(creating);
  const id = await creating.finally(() => opening.delete(creating));
  // Noted where the next worker can find it, should this one be stopped first.
  await browser.storage.session.set({ [NOTE + id]: url });
  await browser.tabs.update(id, { muted: true, autoDiscardable: false });
  return id;
}

export function isCaptureTab(id: number | undefined): boolean {
  return isCaptureAddress(opened.get(id ?? -1) ?? '');
}

export async function closeOwnTab(id: number, url: string | undefined = opened.get(id)): Promise<void> {
  if (!url) return;
  const tab = await browser.tabs.get(id).catch(() => undefined);
  const ending = tab && (isTakenOver(tab, url) ? handOver(id, url) : browser.tabs.remove(id));
  await ending?.catch(() => undefined);
  opened.delete(id);
  await browser.storage.session.remove(NOTE + id);
}

/** Closes what an earlier worker left open, and the captures that the browser has restored after a crash. */
export async function closeLeftTabs(): Promise<void> {
  const notes = Object.entries(await browser.storage.session.get(null)).filter(([key]) => key.startsWith(NOTE));
  const left = new Map(notes.map(([key, url]) => [Number(key.slice(NOTE.length)), String(url)]));
  const watching = await browser.tabs.query({ url: 'https://www.youtube.com/watch*' });
  await Promise.allSettled(opening);
  for (const { id = -1, url = '', active } of watching) {
    if (!isCaptureAddress(url) || opened.has(id) || left.has(id)) continue;
    // One that the user has opened, from the history or as the last closed tab, becomes an ordinary one.
    if (active) await browser.tabs.update(id, { url: url.replace(/&t=0s#.*/, ''), muted: false });
    else left.set(id, url);
  }
  for (const [id, url] of left) if (!opened.has(id)) await closeOwnTab(id, url);
}

/** A tab that the user has taken over is theirs. Looking at a capture is not enough, since it will not play. */
function isTakenOver({ active, url = '' }: Tabs.Tab, openedAt: string): boolean {
  const [target, ours] = [url, openedAt].map((address) => JSON.stringify(findTarget(address, true)));
  return isCaptureAddress(openedAt) ? active && target !== ours : active || target !== ours;
}

async function handOver(id: number, openedAt: string): Promise<void> {
  await browser.tabs.update(id, { muted: false, autoDiscardable: true });
  // YouTube navigates within the page, where the capture's script would live on.
  const { url = '' } = await browser.tabs.get(id);
  if (isCaptureAddress(openedAt) && url.startsWith('https://www.youtube.com/')) await browser.tabs.reload(id);
}

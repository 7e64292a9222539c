import browser, { type Tabs } from 'webextension-polyfill';
import { findTarget } from '../../shared/links';
import { closeOwnTab, isCaptureTab, openOwnTab } from '../tabs/own-tabs';
import { PageRefusal } from '../tabs/run-in-page';

const HOME_PAGE = 'https://www.youtube.com/';
const HELPER_IDLE_MS = 12_000;
const LOAD_DEADLINE_MS = 15_000;

export async function liveTabs(url: string | string[]): Promise<Tabs.Tab[]> {
  const tabs = await browser.tabs.query({ url, discarded: false });
  return tabs.filter((tab) => !tab.incognito && !isCaptureTab(tab.id) && !(tab as { frozen?: boolean }).frozen);
}

export function showsVideo({ url = '' }: Tabs.Tab, videoId: string): boolean {
  const target = findTarget(url, true);
  return target?.kind === 'video' && target.id === videoId;
}

let helper: Promise<number> | undefined;
let helperId: number | undefined;
let helperUsers = 0;
let closeTimer: ReturnType<typeof setTimeout> | undefined;

/** Runs `work` in one of the user's YouTube tabs, or failing that in an inactive one that closes again. */
export async function inYouTubeTab<Value>(videoId: string, work: (tabId: number) => Promise<Value>): Promise<Value> {
  await helper?.catch(() => undefined);
  const rank = (tab: Tabs.Tab): number => 2 * Number(showsVideo(tab, videoId)) + Number(tab.active);
  const [own] = (await liveTabs(`${HOME_PAGE}*`)).filter(({ id }) => id !== helperId).sort((a, b) => rank(b) - rank(a));
  try {
    if (own?.id) return await work(own.id);
  } catch (error) {
    if (error instanceof PageRefusal) throw error;
  }
  helperUsers++;
  clearTimeout(closeTimer);
  try {
    return await work(await helperTab());
  } finally {
    if (--helperUsers === 0) closeTimer = setTimeout(closeHelperTab, HELPER_IDLE_MS);
  }
}

function helperTab(): Promise<number> {
  const stillOpen = (id: number): Promise<number> => browser.tabs.get(id).then(() => id);
  helper = helper ? helper.then(stillOpen).catch(openHelperTab) : openHelperTab();
  return helper;
}

async function openHelperTab(): Promise<number> {
  if (helperId) await closeOwnTab(helperId);
  const id = await openOwnTab(HOME_PAGE);
  helperId = id;
  for (const giveUpAt = Date.now() + LOAD_DEADLINE_MS; Date.now() < giveUpAt; ) {
    const { status, url } = await browser.tabs.get(id);
    if (status === 'complete' && url?.startsWith(HOME_PAGE)) return id;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error('YouTube did not load in a background tab');
}

function closeHelperTab(): void {
  if (helperId) void closeOwnTab(helperId);
  helper = undefined;
  helperId = undefined;
}

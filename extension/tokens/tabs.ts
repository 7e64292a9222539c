import browser, { type Tabs } from 'webextension-polyfill';
import { findTarget } from '../../shared/links';
import { withDeadline } from './deadline';
import type { InPage } from './in-page';

const HOME_PAGE = 'https://www.youtube.com/';
const HELPER_IDLE_MS = 12_000;
const LOAD_DEADLINE_MS = 15_000;
const SCRIPT_DEADLINE_MS = 18_000;

/** The page ran our code and said no. Another tab would say the same. */
export class PageRefusal extends Error {}

export async function runInPage<Args extends unknown[], Value>(
  tabId: number,
  func: (...args: Args) => Promise<InPage<Value>>,
  ...args: Args
): Promise<Value> {
  const injection = browser.scripting.executeScript({ target: { tabId }, world: 'MAIN', func: func as never, args });
  const [frame] = await withDeadline(injection, SCRIPT_DEADLINE_MS, 'The YouTube tab');
  const outcome = frame?.result as InPage<Value> | null | undefined;
  if (!outcome) throw new Error('The YouTube tab has gone');
  if ('failure' in outcome) throw new PageRefusal(outcome.failure);
  return outcome.value;
}

export async function liveTabs(url: string | string[]): Promise<Tabs.Tab[]> {
  const tabs = await browser.tabs.query({ url, discarded: false });
  return tabs.filter((tab) => !tab.incognito && !(tab as { frozen?: boolean }).frozen);
}

export function showsVideo({ url = '' }: Tabs.Tab, videoId: string): boolean {
  const target = findTarget(url, true);
  return target?.kind === 'video' && target.id === videoId;
}

let helper: Promise<number> | undefined;
let helperUsers = 0;
let closeTimer: ReturnType<typeof setTimeout> | undefined;

/** Runs `work` in one of the user's YouTube tabs, or failing that in an inactive one that closes again. */
export async function inYouTubeTab<Value>(videoId: string, work: (tabId: number) => Promise<Value>): Promise<Value> {
  const helperId = await helper?.catch(() => undefined);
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
  await removeHelperTab();
  const { id = -1 } = await browser.tabs.create({ url: HOME_PAGE, active: false });
  // Noted where the next worker can find it, should this one be stopped first.
  await browser.storage.session.set({ helperTab: id });
  for (const giveUpAt = Date.now() + LOAD_DEADLINE_MS; Date.now() < giveUpAt; ) {
    const { status, url } = await browser.tabs.get(id);
    if (status === 'complete' && url?.startsWith(HOME_PAGE)) return id;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error('YouTube did not load in a background tab');
}

export function closeHelperTab(): Promise<void> {
  helper = undefined;
  return removeHelperTab();
}

async function removeHelperTab(): Promise<void> {
  const { helperTab: id } = await browser.storage.session.get('helperTab');
  if (typeof id !== 'number') return;
  await browser.storage.session.remove('helperTab');
  const tab = await browser.tabs.get(id).catch(() => undefined);
  // A tab that the user has taken over is theirs.
  if (tab && !tab.active && !findTarget(tab.url ?? '')) await browser.tabs.remove(id);
}

import browser from 'webextension-polyfill';
import { messageOf } from '../../shared/errors';
import { CaptureChunk, CapturedPage } from '../../shared/protocol/capture';
import type { Answer, Question } from '../../shared/protocol/questions';
import { withDeadline } from '../tabs/deadline';
import { closeOwnTab, openOwnTab } from '../tabs/own-tabs';
import { type InPage, runInPage } from '../tabs/run-in-page';
import { captureAddress, watchAddress } from './address';
import type { Recorder } from './page/recorder';

/** The background's side of a capture. Only the host can start one. */

const REACH_DEADLINE_MS = 8000;
const LOAD_DEADLINE_MS = 30_000;
/** Firefox calls a new tab loaded for a moment before its page is there. */
const SETTLED_MS = 5000;

/** Each capture's tab, from the moment that it is asked for. */
const tabs = new Map<string, Promise<number>>();

export async function openCapture(question: Question<'open-capture'>): Promise<Answer<'open-capture'>> {
  const { captureId, videoId, wantsAac } = question;
  const script = { id: `capture-${captureId}`, matches: [`${watchAddress(videoId)}*`], js: ['/capture.js'] };
  const open = async (): Promise<number> => {
    await assertReachable();
    const atStart = { world: 'MAIN', runAt: 'document_start', persistAcrossSessions: false } as const;
    await browser.scripting.registerContentScripts([{ ...script, ...atStart }]);
    return openOwnTab(captureAddress(videoId, wantsAac));
  };
  const opening = open();
  tabs.set(captureId, opening);
  try {
    const tabId = await opening;
    return await describePage(tabId).catch((error) => ({ failure: messageOf(error).slice(0, 500) }));
  } finally {
    // The script has run by now, and no other page is to get it.
    await browser.scripting.unregisterContentScripts({ ids: [script.id] }).catch(() => undefined);
  }
}

export async function readCapture({ captureId, wish }: Question<'read-capture'>): Promise<CaptureChunk> {
  const tabId = await tabs.get(captureId);
  if (tabId === undefined) throw new Error('The YouTube tab has gone');
  return CaptureChunk.parse(await runInPage(tabId, askRecorder, 'read', JSON.stringify(wish)));
}

export async function closeCapture(captureId: string): Promise<void> {
  const opening = tabs.get(captureId);
  tabs.delete(captureId);
  await opening?.then(closeOwnTab, () => undefined);
}

/** For when the host has gone. */
export function closeCaptures(): void {
  for (const captureId of tabs.keys()) void closeCapture(captureId);
}

/** Offline, a tab would only flash up with an error, at each of the queue's tries. */
async function assertReachable(): Promise<void> {
  const asking = fetch('https://www.youtube.com/favicon.ico', { credentials: 'omit', cache: 'no-store' });
  await withDeadline(asking, REACH_DEADLINE_MS, 'YouTube').catch(() => {
    throw new Error('The browser cannot reach YouTube');
  });
}

async function describePage(tabId: number): Promise<CapturedPage> {
  let loadingAt = Date.now();
  for (const giveUpAt = Date.now() + LOAD_DEADLINE_MS; Date.now() < giveUpAt; ) {
    const { status, url } = await browser.tabs.get(tabId);
    const page = await runInPage(tabId, askRecorder, 'describe', 'null').catch(() => undefined);
    if (page) return CapturedPage.parse(JSON.parse(String(page)));
    if (page === '' || status !== 'complete' || url === 'about:blank') loadingAt = Date.now();
    if (Date.now() - loadingAt > SETTLED_MS)
      throw new Error('A tab showed another page than the video’s. Open youtube.com, and answer any question there');
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error('The video did not load in a background tab');
}

/** Runs in the page. */
async function askRecorder(method: 'describe' | 'read', argument: string): Promise<InPage<unknown>> {
  const recorder = (window as unknown as Record<symbol, Recorder | undefined>)[Symbol.for('tunekeep.capture')];
  if (!recorder) return { failure: 'The YouTube tab has left the video' };
  try {
    return { value: await recorder[method](JSON.parse(argument)) };
  } catch (error) {
    return { failure: String(error) };
  }
}

import browser from 'webextension-polyfill';
import { withDeadline } from './deadline';

const SCRIPT_DEADLINE_MS = 18_000;

/** What a function that ran in a page gives back. Browsers differ in what becomes of a thrown error. */
export type InPage<Value> = { value: Value } | { failure: string };

/** The page ran our code and said no. Another tab would say the same. */
export class PageRefusal extends Error {}

/** Copies `func` into the page's own world and runs it there, so it must stand alone. */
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

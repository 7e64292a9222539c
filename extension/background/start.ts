import browser from 'webextension-polyfill';
import { z } from 'zod';
import { closeCaptures } from '../capture/captures';
import { YOUTUBE_PAGES } from '../page/sites';
import { closeLeftTabs } from '../tabs/own-tabs';
import { answerHost } from '../tokens/answers';
import { liveTabs } from '../tokens/tabs';
import { HostPort } from './host-port';
import { createMenus, listenToMenusAndShortcut } from './menus';
import { askToConfirm, listenToNotifications, notifyFinished } from './notifications';
import { broadcast, relayRequests } from './relay';
import { reloadIfUpgraded } from './self-update';
import { checkFollows, QueueKeeper } from './wake-ups';

/** Runs at each start of the worker, so every listener is added at once. */
export function startBackground(): void {
  // Extensions may not evaluate strings.
  z.config({ jitless: true });
  const host: HostPort = new HostPort({
    answer: answerHost,
    onClose: (reason) => {
      closeCaptures();
      keeper.hostClosed(reason);
      void reloadIfUpgraded();
    },
    onEvent: (event) => {
      if (event.name === 'changed') keeper.note(event.summary);
      if (event.name === 'changed' && event.jobs.some(({ state }) => state !== 'waiting' && state !== 'working'))
        keeper.noteProgress();
      if (event.name === 'confirm') askToConfirm(event.run);
      if (event.name === 'finished') void notifyFinished(event.run);
      void broadcast(event);
    },
  });
  const keeper = new QueueKeeper(host, (problem) => void broadcast({ name: 'lost', problem }));
  relayRequests(host);
  listenToMenusAndShortcut(host);
  listenToNotifications();

  const begin = (): void => {
    void createMenus(host);
    void checkFollows(host);
  };
  browser.runtime.onStartup.addListener(begin);
  browser.runtime.onInstalled.addListener(async ({ reason }) => {
    begin();
    if (reason === 'install') void browser.runtime.openOptionsPage();
    // Tabs that were open before get their button without a reload.
    for (const { id = -1 } of await liveTabs(YOUTUBE_PAGES)) {
      browser.scripting
        .executeScript({ target: { tabId: id }, files: ['/content-scripts/youtube.js'] })
        .catch(() => undefined);
    }
  });
  browser.alarms.onAlarm.addListener(({ name }) => void (name === 'follows' ? checkFollows(host) : keeper.resume()));
  void keeper.resume();
  void closeLeftTabs();
}

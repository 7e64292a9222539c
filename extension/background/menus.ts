import browser from 'webextension-polyfill';
import { problem } from '../../shared/errors';
import { FORMAT_LABELS } from '../../shared/formats';
import { nameIn } from '../../shared/listed-song';
import { ASK_ABOVE_UNSEEN } from '../../shared/pacing';
import { linkOfTab } from '../bridge/tab-link';
import { type TextKey, t } from '../ui/text';
import type { HostPort } from './host-port';
import { notifyProblem } from './notifications';

const onYouTube = (...paths: string[]): string[] =>
  paths.flatMap((path) => [`*://*.youtube.com/${path}`, `*://*.youtube-nocookie.com/${path}`]);
const LIST_LINKS = [
  ...onYouTube('*?*list=*', 'browse/MPREb_*', 'browse/VL*'),
  '*://youtu.be/*?*list=*',
  '*://*.google.com/url?*youtu*list*',
];
const CHANNEL_LINKS = onYouTube('@*', 'channel/*', 'c/*', 'user/*');
const VIDEO_LINKS = [
  ...onYouTube('watch?*v=*', 'shorts/*', 'live/*', 'embed/*'),
  '*://youtu.be/*',
  '*://*.google.com/url?*youtube.com*watch*',
];

const ITEMS: [id: string, title: TextKey, links: string[]][] = [
  ['save-list', 'menuSaveList', LIST_LINKS],
  ['save-video', 'menuSaveVideo', VIDEO_LINKS],
  ['save-channel', 'menuSaveChannel', CHANNEL_LINKS],
  ['choose', 'menuChoose', [...LIST_LINKS, ...CHANNEL_LINKS]],
  ['follow', 'menuFollow', [...onYouTube('playlist?*list=*'), ...CHANNEL_LINKS]],
];

export async function createMenus(host: HostPort): Promise<void> {
  await browser.contextMenus.removeAll();
  for (const [id, title, targetUrlPatterns] of ITEMS)
    browser.contextMenus.create({ id, title: t(title, FORMAT_LABELS.mp3), contexts: ['link'], targetUrlPatterns });
  browser.contextMenus.create({ id: 'search', title: t('menuSearch'), contexts: ['selection'] });
  await nameFormatInMenus(host);
}

/** In a window of its own, since a menu's click cannot open the toolbar's popup in every browser. */
function openSearch(selected: string): void {
  const url = browser.runtime.getURL(`/popup.html?${new URLSearchParams({ search: nameIn(selected) ?? '' })}`);
  void browser.windows.create({ type: 'popup', width: 440, height: 560, url });
}

export async function nameFormatInMenus(host: HostPort): Promise<void> {
  const format = (await host.request('format', {})).result?.format ?? 'mp3';
  for (const [id, title] of ITEMS) await browser.contextMenus.update(id, { title: t(title, FORMAT_LABELS[format]) });
}

export function listenToMenusAndShortcut(host: HostPort): void {
  const save = async (link: string | undefined, noPlaylist: boolean, choose?: boolean): Promise<void> => {
    const { error } = link
      ? await host.request('save', { link, options: { noPlaylist }, choose, askAbove: ASK_ABOVE_UNSEEN })
      : { error: problem('link.invalid') };
    if (error) notifyProblem(error);
  };
  browser.contextMenus.onClicked.addListener(({ menuItemId, linkUrl = '', selectionText = '' }) => {
    if (menuItemId === 'search') return openSearch(selectionText);
    // Following has choices to make, which the options page offers.
    if (menuItemId === 'follow')
      void browser.tabs.create({ url: `/options.html?follow=${encodeURIComponent(linkUrl)}` });
    else void save(linkUrl, menuItemId === 'save-video', menuItemId === 'choose');
  });
  browser.commands.onCommand.addListener(async (_, tab) => save(await linkOfTab(tab), true));
}

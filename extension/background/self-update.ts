import browser from 'webextension-polyfill';

/**
 * An upgrade replaces the files of an unpacked extension, and the browser goes on running the old ones. This is called
 * when the host has left, which it does once it has had nothing to do for a while.
 */
export async function reloadIfUpgraded(): Promise<void> {
  const onDisk = await versionOnDisk();
  if (onDisk && onDisk !== browser.runtime.getManifest().version && !(await isInUse())) browser.runtime.reload();
}

async function versionOnDisk(): Promise<string | undefined> {
  try {
    return (await (await fetch(browser.runtime.getURL('/manifest.json'), { cache: 'no-store' })).json()).version;
  } catch {
    // Tunekeep has been uninstalled.
    return undefined;
  }
}

/** Reloading closes our own pages, so it waits while one is in view. */
async function isInUse(): Promise<boolean> {
  const [{ hasWork }, pages, tabsInView] = await Promise.all([
    browser.storage.local.get('hasWork'),
    browser.runtime.getContexts({}),
    browser.tabs.query({ active: true }),
  ]);
  return (
    Boolean(hasWork) ||
    pages.some(({ contextType, tabId }) => contextType === 'POPUP' || tabsInView.some(({ id }) => id === tabId))
  );
}

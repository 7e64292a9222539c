import browser from 'webextension-polyfill';

/** Opens the window for a waiting run, or brings it to the front. */
export async function openChooser(runId: string): Promise<void> {
  const url = browser.runtime.getURL(`/confirm.html?run=${encodeURIComponent(runId)}`);
  const [open] = await browser.runtime.getContexts({ documentUrls: [url] });
  if (open) await browser.windows.update(open.windowId, { focused: true });
  else await browser.windows.create({ type: 'popup', width: 620, height: 700, url });
}

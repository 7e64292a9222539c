import browser from 'webextension-polyfill';

export function openChooser(runId: string): void {
  const url = `/confirm.html?run=${encodeURIComponent(runId)}`;
  void browser.windows.create({ type: 'popup', width: 620, height: 700, url });
}

/** The address of a capture's tab. Its fragment, which no server sees, is all that the script knows at the page's start. */

const MARK = '#tunekeep';
const AAC_MARK = '#tunekeep-aac';

/** From second 0, and not from where the account last stopped. */
export function watchAddress(videoId: string): string {
  return `https://www.youtube.com/watch?v=${videoId}&t=0s`;
}

export function captureAddress(videoId: string, wantsAac: boolean): string {
  return watchAddress(videoId) + (wantsAac ? AAC_MARK : MARK);
}

export function isCaptureAddress(url: string): boolean {
  return url.endsWith(MARK) || wantsAac(url);
}

export function wantsAac(url: string): boolean {
  return url.endsWith(AAC_MARK);
}

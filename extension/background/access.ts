import type { RequestName } from '../../shared/protocol/requests';

/** All that a content script may ask. It shares a process with a web page, so it gets no say over settings or folders. */
const FROM_CONTENT_SCRIPTS: RequestName[] = [
  'lookup',
  'warm',
  'preview',
  'save',
  'retag',
  'reveal',
  'run',
  'list-size',
  'list-run',
  'retry',
  'undo',
  'get-yt-dlp',
];

export function mayAsk(name: RequestName, senderUrl: string | undefined, extensionOrigin: string): boolean {
  if (senderUrl?.startsWith(extensionOrigin)) return true;
  return /^https:\/\/(www|music)\.youtube\.com\//.test(senderUrl ?? '') && FROM_CONTENT_SCRIPTS.includes(name);
}

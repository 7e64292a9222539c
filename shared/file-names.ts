import { plainLine } from './text';

const MAX_NAME_BYTES = 255;
const DEVICE_NAME = /^(con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?=\.|$)/i;
const encoder = new TextEncoder();
const byteLength = (text: string): number => encoder.encode(text).length;

/**
 * One file or folder name that is valid on Windows, macOS and Linux alike.
 * `ending` (a clash suffix, an extension) is kept whole and counts towards the limit.
 */
export function safeName(text: string, ending = '', maxBytes = MAX_NAME_BYTES): string {
  const readable = plainLine(text)
    .replace(/(?<=\d):(?=\d)/g, '.')
    .replace(/ ?: /g, ' - ')
    .replace(/[/\\|:]/g, '-')
    .replaceAll('"', "'")
    .replaceAll('<', '(')
    .replaceAll('>', ')')
    .replace(/[?*]/g, '')
    .replace(/ {2,}/g, ' ')
    // A leading dot would hide the file, from the user and from our own index.
    .replace(/^[.\s]+/, '')
    .normalize('NFC');
  // One byte is held back for the underscore that defuses a device name.
  const cut = cutToBytes(readable, maxBytes - byteLength(ending) - 1);
  const stem = cut.replace(ending ? /\s+$/ : /[.\s]+$/, '') || '_';
  return (stem + ending).replace(DEVICE_NAME, '$1_');
}

function cutToBytes(text: string, maxBytes: number): string {
  if (byteLength(text) <= maxBytes) return text;
  let kept = '';
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (byteLength(kept + segment) > maxBytes) break;
    kept += segment;
  }
  return kept;
}

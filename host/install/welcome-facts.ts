import { CHROMIUM_ID } from '../../shared/identity';

/** The welcome page is a plain file. This script, which lies beside it, tells it where the extensions are. */
export const WELCOME_FACTS_FILE = 'welcome/facts.js';

export function welcomeFacts(extensionsFolder: string): string {
  return `window.extensionsFolder = ${JSON.stringify(extensionsFolder)};\nwindow.extensionId = '${CHROMIUM_ID}';\n`;
}

import { cpSync } from 'node:fs';
import path from 'node:path';

/** Copies what both packages hold: the built host and extensions, and the welcome page. */
export function copyProgramFiles(target: string): void {
  for (const part of ['host', 'extension/chrome', 'extension/firefox'])
    cpSync(path.join('dist', part), path.join(target, part), { recursive: true });
  cpSync('scripts/packaging/welcome', path.join(target, 'welcome'), { recursive: true });
  cpSync('extension/icon.svg', path.join(target, 'welcome/icon.svg'));
  cpSync('extension/ui/theme.css', path.join(target, 'welcome/theme.css'));
}

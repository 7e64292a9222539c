import { homedir } from 'node:os';
import path from 'node:path';
import { plainLine } from '../../shared/text';

/** Removes what could identify or impersonate the user: addresses, tokens, cookies and the user's name. */
export function scrub(text: string, home: string = homedir()): string {
  const user = path.basename(home).replace(/[^\p{L}\p{N}]/gu, '\\$&');
  const withoutHome = home.length > 1 ? text.replaceAll(home, '~') : text;
  return plainLine(withoutHome)
    .replace(/\b[a-z][a-z0-9+]*:\/\/\S+/gi, '[address]')
    .replace(/\S+:\S+@\S+/g, '[address]')
    .replace(/[\w.-]+\.googlevideo\.com/g, '[address]')
    .replace(/\b\d{1,3}(\.\d{1,3}){3}(:\d+)?\b/g, '[address]')
    .replace(/(?:[0-9a-f]{0,4}:){3,7}[0-9a-f]{1,4}\b|[0-9a-f]{0,4}::[0-9a-f:]+/gi, '[address]')
    .replace(/[\w.+-]+@[\w-]+\.[\w.-]+/g, '[address]')
    .replace(/\b(cookie|authorization)\s*[:=].*/gi, '$1 [secret]')
    .replace(/\b([\w-]*(?:SID|LOGIN_INFO|pot)[\w-]*)=[^\s;&]+/g, '$1=[secret]')
    .replace(/[\w%+=-]{32,}/g, '[secret]')
    .replace(new RegExp(`(?<![a-z0-9])${user || '(?!)'}(?![a-z0-9])`, 'gi'), '[user]');
}

import path from 'node:path';
import { appFolders, thisMachine } from '../../system/folders';
import { allAuthorities } from '../../system/http/certificates';
import { proxyFor } from '../../system/http/send';
import { replaceFile } from '../../system/stored-file';
import { ORIGIN } from '../http';
import type { Invocation } from './run';

const PROXY_VARIABLE = /^(https?|all|no)_proxy$/i;

let authoritiesFile: Promise<string> | undefined;

/** A run of yt-dlp that owes nothing to the user's configuration, and reaches YouTube the way we do. */
export async function invocationOf(program: string, task: string[]): Promise<Invocation> {
  const folder = path.join(appFolders().cache, 'yt-dlp');
  authoritiesFile ??= writeAuthorities(folder);
  // Names are resolved by the proxy.
  const proxy = (await proxyFor(ORIGIN))?.href.replace(/^socks5:/, 'socks5h:') ?? '';
  // Other users of the computer can read a command line, so a password goes by the environment.
  const hasPassword = proxy.includes('@');
  const args = [
    ...['--ignore-config', '--no-plugin-dirs', '--no-remote-components', '--no-warnings', '--no-progress'],
    ...['--color', 'never', '--encoding', 'utf-8', '--cache-dir', folder],
    ...['--js-runtimes', `node:${process.execPath}`],
    ...['--compat-options', 'no-certifi', '--socket-timeout', '15', '--retries', '3'],
    ...(hasPassword ? [] : ['--proxy', proxy]),
    ...task,
  ];
  const inherited = Object.entries(process.env).filter(([name]) => !PROXY_VARIABLE.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    ...(hasPassword && { http_proxy: proxy, https_proxy: proxy }),
    SSL_CERT_FILE: await authoritiesFile,
  };
  return { program, args, env };
}

/** yt-dlp would trust only the authorities that it brings, and fail behind an antivirus or a company's proxy. */
async function writeAuthorities(folder: string): Promise<string> {
  const file = path.join(folder, 'authorities.pem');
  replaceFile(file, `${(await allAuthorities(thisMachine())).join('\n')}\n`);
  return file;
}

import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Machine } from '../folders';
import { findOnPath, outputOf } from '../programs';

export interface SystemProxy {
  address?: string;
  /** Hosts that are reached directly. */
  bypass: string[];
  /** The system takes its proxy from a script, which we do not run. */
  hasScript?: boolean;
}

const NONE: SystemProxy = { bypass: [] };
const WINDOWS_KEY = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Internet Settings';

/** The proxy that a browser started from the desktop would use. */
export async function readSystemProxy(machine: Machine): Promise<SystemProxy> {
  const { platform, env, home } = machine;
  const output = async (name: string, usualPlace: string, ...args: string[]): Promise<string> =>
    (await outputOf(findOnPath(name, machine) ?? usualPlace, args, env)) ?? '';
  if (platform === 'win32') {
    const reg = path.join(env.SystemRoot ?? 'C:\\Windows', 'System32/reg.exe');
    return windowsProxy(await output('reg', reg, 'query', WINDOWS_KEY));
  }
  if (platform === 'darwin') return macProxy(await output('scutil', '/usr/sbin/scutil', '--proxy'));
  if (/KDE/i.test(env.XDG_CURRENT_DESKTOP ?? '')) {
    const file = path.join(env.XDG_CONFIG_HOME || path.join(home, '.config'), 'kioslaverc');
    return kdeProxy(await readFile(file, 'utf8').catch(() => ''));
  }
  return gnomeProxy(await output('gsettings', '/usr/bin/gsettings', 'list-recursively', 'org.gnome.system.proxy'));
}

/** Looks values up in lines that `pattern` splits into a name and a value. */
function valuesIn(text: string, pattern: RegExp): (name: string) => string {
  const values = new Map([...text.matchAll(pattern)].map(([, name, value = '']) => [name, value.trim()]));
  return (name) => values.get(name) ?? '';
}

function windowsProxy(registry: string): SystemProxy {
  const value = valuesIn(registry, /^ +(\w+) +REG_\w+ +(.*)$/gm);
  const hasScript = Boolean(value('AutoConfigURL'));
  if (Number(value('ProxyEnable')) !== 1) return { ...NONE, hasScript };
  // One address for everything, or a list such as "http=a:80;https=b:443;socks=c:1080".
  const server = value('ProxyServer');
  const forScheme = valuesIn(server, /(\w+)=([^; ]+)/g);
  const socks = forScheme('socks') && `socks5://${forScheme('socks').replace(/^\w+:\/\//, '')}`;
  const address = server.includes('=') ? forScheme('https') || socks : server;
  return { address, bypass: value('ProxyOverride').split(';'), hasScript };
}

function macProxy(dictionary: string): SystemProxy {
  const value = valuesIn(dictionary, /^ {2}(\w+) : (.*)$/gm);
  const addressOf = (kind: string, scheme: string): string =>
    value(`${kind}Enable`) === '1' ? `${scheme}://${value(`${kind}Proxy`)}:${value(`${kind}Port`)}` : '';
  const exceptions = /^ {2}ExceptionsList : <array> \{([^}]*)/m.exec(dictionary)?.[1] ?? '';
  return {
    address: addressOf('HTTPS', 'http') || addressOf('SOCKS', 'socks5'),
    bypass: exceptions.match(/(?<=\d : ).+/g) ?? [],
    hasScript: value('ProxyAutoConfigEnable') === '1',
  };
}

function gnomeProxy(keys: string): SystemProxy {
  const value = valuesIn(keys.replaceAll("'", ''), /^org\.gnome\.system\.(\S+ \S+) (.*)$/gm);
  if (value('proxy mode') !== 'manual') return { ...NONE, hasScript: value('proxy mode') === 'auto' };
  const addressOf = (kind: string, scheme: string): string =>
    value(`proxy.${kind} host`) && `${scheme}://${value(`proxy.${kind} host`)}:${value(`proxy.${kind} port`)}`;
  return {
    address: addressOf('https', 'http') || addressOf('socks', 'socks5'),
    bypass: value('proxy ignore-hosts').split(/[[\], ]+/),
  };
}

function kdeProxy(file: string): SystemProxy {
  const value = valuesIn(file, /^(\w+)=(.*)$/gm);
  if (value('ProxyType') !== '1') return { ...NONE, hasScript: ['2', '3'].includes(value('ProxyType')) };
  // KDE puts a space before the port.
  const address = (value('httpsProxy') || value('socksProxy')).replace(' ', ':');
  return { address, bypass: value('NoProxyFor').split(',') };
}

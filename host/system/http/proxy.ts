import { PROXY_FORMS, parseProxy } from '../../../shared/proxy';
import { Blocked } from '../blocked';
import type { Machine } from '../folders';
import { readSystemProxy } from './system-proxy';

const VARIABLES = ['https_proxy', 'HTTPS_PROXY', 'all_proxy', 'ALL_PROXY', 'http_proxy', 'HTTP_PROXY'];

export interface ProxyChoice {
  url?: URL;
  /** Where it was found, for messages, which never name its address. */
  origin: string;
  bypass: string[];
  hasScript?: boolean;
}

/** The `proxy` setting, else the environment's, else the system's. */
export async function chooseProxy(setting: string, machine: Machine): Promise<ProxyChoice> {
  const { env } = machine;
  const bypass = (env.no_proxy || env.NO_PROXY || '').split(/[\s,]+/);
  if (setting) return choiceOf(setting, 'the proxy setting', bypass);
  const variable = VARIABLES.find((name) => env[name]);
  if (variable) return choiceOf(env[variable] as string, variable, bypass);
  const system = await readSystemProxy(machine);
  const origin = 'the system’s settings';
  if (system.address) return choiceOf(system.address, origin, [...bypass, ...system.bypass]);
  return { origin, bypass, hasScript: system.hasScript };
}

function choiceOf(address: string, origin: string, bypass: string[]): ProxyChoice {
  const url = parseProxy(address);
  if (!url) throw new Blocked('network.proxy', `The one in ${origin} cannot be read. ${PROXY_FORMS}`);
  return { url, origin, bypass };
}

/** An entry covers its subdomains, with or without a leading `*.`. */
export function isBypassed(hostname: string, bypass: string[]): boolean {
  return bypass.some((entry) => {
    const domain = entry
      .trim()
      .toLowerCase()
      .replace(/^\*?\.?|:443$/g, '');
    return entry.trim() === '*' || hostname === domain || (domain !== '' && hostname.endsWith(`.${domain}`));
  });
}

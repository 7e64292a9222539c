const SCHEMES: Record<string, string> = {
  'http:': 'http:',
  'https:': 'https:',
  // Names are always resolved by the proxy, so the three spellings mean the same.
  'socks:': 'socks5:',
  'socks5:': 'socks5:',
  'socks5h:': 'socks5:',
};

export const PROXY_FORMS = 'A proxy looks like host:port, http://user:password@host:port or socks5://host:port';
const HIDDEN_PASSWORD = '***';

/** Reads a proxy as people write it. Without a scheme it is an HTTP proxy. */
export function parseProxy(text: string): URL | undefined {
  const written = text.trim();
  const absolute = written.includes('://') ? written : `http://${written}`;
  if (!URL.canParse(absolute)) return undefined;
  const url = new URL(absolute);
  const scheme = SCHEMES[url.protocol];
  if (!scheme || !url.hostname || url.pathname.length > 1) return undefined;
  url.protocol = scheme;
  return url;
}

/** For showing a proxy. */
export function withoutPassword(text: string): string {
  return text.replace(/^((?:\w+:\/\/)?[^:/]*):.*@/, `$1:${HIDDEN_PASSWORD}@`);
}

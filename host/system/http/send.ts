import { setDefaultAutoSelectFamilyAttemptTimeout } from 'node:net';
import { Agent, type Dispatcher, fetch, ProxyAgent, type RequestInit, type Response } from 'undici';
import { thisMachine } from '../folders';
import { readSettings } from '../settings';
import { allAuthorities } from './certificates';
import { withoutBrotli } from './encodings';
import { explainNetworkError, isCertificateFailure } from './failures';
import { chooseProxy, isBypassed, type ProxyChoice } from './proxy';
import { socksConnector } from './socks';

const KEEP_ALIVE_MS = 30_000;
/** A laptop that changes networks changes proxies. */
const PROXY_FRESH_MS = 30_000;

// Node gives up on every address but the last after 250 ms, which a slow link never meets.
setDefaultAutoSelectFamilyAttemptTimeout(2500);

const dispatchers = new Map<string, Dispatcher>();
let chosen: { setting: string; until: number; proxy: Promise<ProxyChoice> } | undefined;
/** Loaded after the first certificate failure, since that is slow and few need it. */
let authorities: Promise<string[]> | undefined;

/** Every request goes through here, since Node's own fetch knows no proxy. A failure is a `Blocked` that names its cause. */
export async function send(url: string | URL, init: RequestInit): Promise<Response> {
  const proxy = await proxyFor(url);
  const ca = await authorities;
  try {
    return await fetch(url, { ...init, dispatcher: dispatcherFor(proxy, ca) });
  } catch (error) {
    init.signal?.throwIfAborted();
    if (ca || !isCertificateFailure(error)) throw explainNetworkError(error, { ...(await currentProxy()), url: proxy });
    authorities ??= allAuthorities(thisMachine());
    return send(url, init);
  }
}

/** The proxy that a request to this address goes through, if any. */
export async function proxyFor(url: string | URL): Promise<URL | undefined> {
  const choice = await currentProxy();
  return isBypassed(new URL(url).hostname, choice.bypass) ? undefined : choice.url;
}

function currentProxy(): Promise<ProxyChoice> {
  const { proxy: setting } = readSettings();
  if (chosen?.setting !== setting || chosen.until < Date.now())
    chosen = { setting, until: Date.now() + PROXY_FRESH_MS, proxy: chooseProxy(setting, thisMachine()) };
  return chosen.proxy;
}

function dispatcherFor(proxy: URL | undefined, ca: string[] | undefined): Dispatcher {
  const key = `${proxy?.href} ${Boolean(ca)}`;
  const dispatcher = dispatchers.get(key) ?? newDispatcher(proxy, ca).compose(withoutBrotli);
  dispatchers.set(key, dispatcher);
  return dispatcher;
}

function newDispatcher(proxy: URL | undefined, ca: string[] | undefined): Dispatcher {
  const options = { keepAliveTimeout: KEEP_ALIVE_MS };
  if (!proxy) return new Agent({ ...options, connect: { ca } });
  if (proxy.protocol === 'socks5:') return new Agent({ ...options, connect: socksConnector(proxy, ca) });
  return new ProxyAgent({ ...options, uri: proxy.href, requestTls: { ca }, proxyTls: { ca } });
}
